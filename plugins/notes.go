package plugins

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// levels is indexed by protocol.Note_Level.
var levels = []formats.Level{formats.Warning, formats.Skipped, formats.Info}

func packNotes(notes *formats.Notes) (packed []*protocol.Note) {
	for _, n := range notes.List() {
		note := &protocol.Note{
			Level: protocol.Note_Level(max(slices.Index(levels, n.Level), 0)),
			Code:  valid(n.Code), Text: valid(n.Text), Template: valid(n.Template), Count: uint64(n.Count),
		}
		for _, s := range n.Settings {
			note.Settings = append(note.Settings, &protocol.Setting{Option: valid(s.Option), Value: valid(s.Value)})
		}
		for _, place := range n.Places {
			note.Places = append(note.Places, valid(place))
		}
		packed = append(packed, note)
	}
	return packed
}

func unpackNotes(into *formats.Notes, packed []*protocol.Note) {
	for _, n := range packed {
		level := formats.Warning
		if l := int(n.GetLevel()); l >= 0 && l < len(levels) {
			level = levels[l]
		}
		kind := formats.Note{Level: level, Code: n.GetCode(), Text: n.GetText(), Template: n.GetTemplate()}
		for _, s := range n.GetSettings() {
			kind.Settings = append(kind.Settings, formats.Setting{Option: s.GetOption(), Value: s.GetValue()})
		}
		into.Put(kind, int(min(max(n.GetCount(), 1), 1<<31-1)), n.GetPlaces()...)
	}
}
