package options

import (
	"fmt"
	"reflect"
	"slices"
)

// Values reads and sets the options that a convert.Options holds.
type Values struct{ fields reflect.Value }

// In returns the values in a *convert.Options.
func In(target any) Values { return Values{reflect.ValueOf(target).Elem()} }

func (v Values) field(o *Option) reflect.Value { return v.fields.FieldByName(o.Field) }

// given returns the names of the options that were chosen, even if they have their zero values.
func (v Values) given() *[]string {
	names, _ := v.fields.FieldByName("Given").Addr().Interface().(*[]string)
	return names
}

// IsSet reports whether an option has another value than its zero one.
func (v Values) IsSet(o *Option) bool {
	field := v.field(o)
	if o.Kind == Names || o.Kind == Pairs {
		return field.Len() > 0
	}
	if o.Kind == Length || o.Kind == SignedLength {
		return field.FieldByName("Value").Float() != 0 // A length of 0 may still name a unit.
	}
	return !field.IsZero()
}

// Give sets an option as a user has typed it, so that it wins over a preset.
func (v Values) Give(o *Option, text string) error {
	given := v.given()
	*given = append(slices.Clip(*given), o.Name)
	return v.set(o, text)
}

// GiveAll is Give for options by name. An error names the option.
func (v Values) GiveAll(settings []Setting) error {
	for _, s := range settings {
		o := Named(s.Option)
		if o == nil {
			return fmt.Errorf("the option %q is unknown", s.Option)
		}
		if err := v.Give(o, s.Value); err != nil {
			return fmt.Errorf("the value of --%s is wrong: %w", o.Name, err)
		}
	}
	return nil
}

func (v Values) set(o *Option, text string) error {
	field := v.field(o)
	value, err := o.parse(text, field.Interface())
	if err != nil {
		return err
	}
	field.Set(reflect.ValueOf(value).Convert(field.Type()))
	return nil
}

// Find returns the first option that is set and passes a test, or nil.
func (v Values) Find(test func(*Option) bool) *Option {
	for _, o := range All {
		if test(o) && v.IsSet(o) {
			return o
		}
	}
	return nil
}

// Clear gives their zero values to the options that pass a test.
func (v Values) Clear(test func(*Option) bool) {
	for _, o := range All {
		if test(o) {
			v.field(o).SetZero()
		}
	}
}

// Check fails if an option is out of its range.
func (v Values) Check() error {
	for _, o := range All {
		if !v.IsSet(o) {
			continue
		}
		if o.Kind == OneOf && v.choice(o) == nil {
			return fmt.Errorf("the choice of %s, %d, is unknown", o.Name, v.field(o).Int())
		}
		if err := o.checkRange(v.field(o).Interface()); err != nil {
			return err
		}
	}
	return nil
}

// choice returns the choice that an option has, or nil.
func (v Values) choice(o *Option) *Choice {
	if o.Kind != OneOf {
		return nil
	}
	for i, choice := range o.Choices {
		if int64(choice.Value) == v.field(o).Int() {
			return &o.Choices[i]
		}
	}
	return nil
}

// FillIn applies the presets that are chosen, and then sets what each option implies. The options that had values
// before that count as given from then on.
func (v Values) FillIn() error {
	given := v.given()
	for _, o := range All {
		if v.IsSet(o) {
			*given = append(slices.Clip(*given), o.Name)
		}
	}
	for _, o := range All {
		if choice := v.choice(o); choice != nil {
			if err := v.fill(choice.Preset, v.overrulesPreset); err != nil {
				return err
			}
		}
	}
	for _, o := range All {
		if v.IsSet(o) {
			if err := v.fill(o.Implies, v.IsSet); err != nil {
				return err
			}
		}
	}
	return nil
}

// fill applies some settings, except to the options that are to be left alone.
func (v Values) fill(settings []Setting, isLeftAlone func(*Option) bool) error {
	for _, s := range settings {
		o := Named(s.Option)
		if isLeftAlone(o) {
			continue
		}
		if err := v.set(o, s.Value); err != nil {
			return err
		}
	}
	return nil
}

// overrulesPreset reports whether the user's own choices keep a preset from setting an option. They do so too if the
// option would imply another that the user has turned off, as --paper would imply --overlaps trim.
func (v Values) overrulesPreset(o *Option) bool {
	isGiven := func(name string) bool { return slices.Contains(*v.given(), name) }
	isTurnedOff := func(s Setting) bool { return isGiven(s.Option) && !v.IsSet(Named(s.Option)) }
	return v.IsSet(o) || isGiven(o.Name) || slices.ContainsFunc(o.Implies, isTurnedOff)
}
