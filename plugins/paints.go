package plugins

import (
	"errors"
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

func packGradient(g *formats.Gradient) *protocol.Gradient {
	if g == nil {
		return nil
	}
	packed := &protocol.Gradient{
		Radial:      g.Radial,
		Transform:   packTransform(g.Transform),
		Focus:       packPoints(g.Focus),
		FocalRadius: g.FocalRadius,
		Spread:      string(g.Spread),
	}
	for _, s := range g.Stops {
		packed.Stops = append(packed.Stops, &protocol.Stop{
			Offset:  s.Offset,
			Color:   packColor(s.Color),
			Opacity: s.Opacity,
			Current: s.Current,
		})
	}
	return packed
}

func (a *assembler) unpackGradient(packed *protocol.Gradient) (*formats.Gradient, error) {
	if packed == nil {
		return nil, nil
	}
	transform, err := unpackTransform(packed.GetTransform())
	if err != nil {
		return nil, fmt.Errorf("a gradient: %w", err)
	}
	g := &formats.Gradient{
		Radial:      packed.GetRadial(),
		Transform:   transform,
		FocalRadius: packed.GetFocalRadius(),
		Spread:      formats.Spread(packed.GetSpread()),
	}
	switch focus := packed.GetFocus(); len(focus) {
	case 0:
	case 3:
		g.Focus = geom.Point{X: focus[0], Y: focus[1], Z: focus[2]}
	default:
		return nil, errors.New("a gradient's focus is not three numbers")
	}
	for _, s := range packed.GetStops() {
		g.Stops = append(g.Stops, formats.Stop{
			Offset:  s.GetOffset(),
			Color:   unpackColor(s.GetColor()),
			Opacity: s.GetOpacity(),
			Current: s.GetCurrent(),
		})
	}
	a.entries += len(g.Stops)
	return a.gradients.Share(g), nil
}

// addGroup returns the number of a group, and adds it and those around it if they are new.
func (s *sender) addGroup(g *formats.Group) uint32 {
	if number, known := s.groups[g]; known {
		return number
	}
	parent := s.addGroup(g.Parent)
	s.reserve(32 + len(g.ID) + len(g.Title))
	s.part.Groups = append(s.part.Groups, &protocol.Group{
		Id:           valid(g.ID),
		Title:        valid(g.Title),
		Transparency: g.Transparency,
		Parent:       parent,
	})
	s.groups[g] = uint32(len(s.groups))
	return s.groups[g]
}

func (a *assembler) addGroup(packed *protocol.Group) error {
	parent, err := a.group(packed.GetParent())
	a.groups = append(a.groups, &formats.Group{
		ID:           packed.GetId(),
		Title:        packed.GetTitle(),
		Transparency: packed.GetTransparency(),
		Parent:       parent,
	})
	a.entries++
	return err
}

// group returns the group with a number, and nil for 0.
func (a *assembler) group(number uint32) (*formats.Group, error) {
	switch {
	case number == 0:
		return nil, nil
	case uint64(number) > uint64(len(a.groups)):
		return nil, errors.New("a group is named before it is sent")
	}
	return a.groups[number-1], nil
}
