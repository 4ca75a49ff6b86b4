package plugins

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

func packColor(c formats.Color) uint32 { return uint32(c.R)<<16 | uint32(c.G)<<8 | uint32(c.B) }

func unpackColor(c uint32) formats.Color {
	return formats.Color{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c)}
}

func packPen(p formats.Pen) *protocol.Pen {
	if p == (formats.Pen{}) {
		return nil
	}
	packed := &protocol.Pen{ColorNumber: uint32(p.ColorNumber), LineType: valid(p.LineType)}
	if p.Weight.Given {
		packed.LineWeight = []float64{p.Weight.Millimetres}
	}
	return packed
}

func unpackPen(packed *protocol.Pen) formats.Pen {
	p := formats.Pen{ColorNumber: int(packed.GetColorNumber()), LineType: packed.GetLineType()}
	if weight := packed.GetLineWeight(); len(weight) > 0 {
		p.Weight = formats.Weight{Millimetres: weight[0], Given: true}
	}
	return p
}

func packLayer(l formats.Layer) *protocol.Layer {
	return &protocol.Layer{Name: valid(l.Name), Color: packColor(l.Color), Pen: packPen(l.Pen), Unprinted: l.Unprinted}
}

func unpackLayer(l *protocol.Layer) formats.Layer {
	return formats.Layer{Name: l.GetName(), Color: unpackColor(l.GetColor()), Pen: unpackPen(l.GetPen()), Unprinted: l.GetUnprinted()}
}

// packStyle leaves out the clips, which only the sender of the whole drawing can number.
func packStyle(s *formats.Style) *protocol.Style {
	if s == nil {
		return nil
	}
	packed := &protocol.Style{
		Fill: packColor(s.Fill.Color), FillOpacity: s.Fill.Opacity, Stroke: packColor(s.Stroke.Color), StrokeOpacity: s.Stroke.Opacity,
		EvenOdd: s.EvenOdd, Transparency: s.Transparency, StrokeWidth: s.Width, Cap: s.Cap, Join: s.Join,
		MiterLimit: s.MiterLimit, Dashes: s.Dashes, DashOffset: s.DashOffset,
		Pen: packPen(s.Pen), Wide: s.Wide, NonScaling: s.NonScaling, StandsIn: s.StandsIn, Annotates: s.Annotates,
		FillCurrent: s.Fill.Current, StrokeCurrent: s.Stroke.Current,
		FillGradient: packGradient(s.Fill.Gradient), StrokeGradient: packGradient(s.Stroke.Gradient),
	}
	if s.Stretch != nil {
		packed.Stretch = packTransform(*s.Stretch)
	}
	return packed
}

func (a *assembler) unpackStyle(s *protocol.Style) (*formats.Style, error) {
	if s == nil {
		return nil, nil
	}
	style := &formats.Style{
		Fill:    formats.Paint{Color: unpackColor(s.GetFill()), Opacity: s.GetFillOpacity(), Current: s.GetFillCurrent()},
		Stroke:  formats.Paint{Color: unpackColor(s.GetStroke()), Opacity: s.GetStrokeOpacity(), Current: s.GetStrokeCurrent()},
		EvenOdd: s.GetEvenOdd(), Transparency: s.GetTransparency(), Width: s.GetStrokeWidth(), Cap: s.GetCap(), Join: s.GetJoin(),
		MiterLimit: s.GetMiterLimit(), Dashes: s.GetDashes(), DashOffset: s.GetDashOffset(),
		Pen: unpackPen(s.GetPen()), Wide: s.GetWide(), NonScaling: s.GetNonScaling(), StandsIn: s.GetStandsIn(), Annotates: s.GetAnnotates(),
	}
	var err error
	if style.Fill.Gradient, err = a.unpackGradient(s.GetFillGradient()); err != nil {
		return nil, err
	}
	if style.Stroke.Gradient, err = a.unpackGradient(s.GetStrokeGradient()); err != nil {
		return nil, err
	}
	for _, number := range s.GetClips() {
		clip, err := a.clip(number)
		if err != nil {
			return nil, err
		}
		style.Clips = append(style.Clips, clip)
	}
	if len(s.GetStretch()) == 0 {
		return style, nil
	}
	stretch, err := unpackTransform(s.GetStretch())
	style.Stretch = &stretch
	return style, err
}
