// Package group names the group codes of DXF, after the DXF reference. A group code is the number that precedes each
// value in a file and says what the value means.
//
// Most codes mean something else in each kind of record, so their names begin with that kind. The code of a point is
// that of its x coordinate. The bits of the groups that hold flags are named in package bit.
package group

// These offsets lead from the code of a point to those of its other coordinates, as in Center + Y.
const (
	Y = 10
	Z = 20
)

// These codes mean the same in all records.
const (
	Type           = 0 // starts a record, and gives its kind
	Name           = 2 // of a section, a table, a table's entry or a block
	Handle         = 5
	Flags          = 70
	Subclass       = 100
	EmbeddedObject = 101 // starts an object within an entity, which reuses the entity's codes
	ControlString  = 102 // opens or closes a list of reactors, or the pointer to an extension dictionary
	Owner          = 330 // a soft pointer, to the owner or to a reactor
	HardOwner      = 360 // the handle of the extension dictionary, or of a dictionary's entry
	Comment        = 999
)

// These codes are common to all entities. A layer has those of the pen too.
const (
	LineType          = 6
	Layer             = 8
	PrimaryPoint      = 10
	OtherPoint        = 11
	Elevation         = 38
	Thickness         = 39
	LineTypeScale     = 48
	Visibility        = 60 // 1 for invisible
	Color             = 62
	EntitiesFollow    = 66 // the vertices of a POLYLINE, or the attributes of an INSERT
	PaperSpace        = 67
	ProxyGraphicsSize = 92
	ProxyGraphicsLong = 160 // the same size in 64 bits
	Extrusion         = 210 // the normal of the entity's plane
	ShadowMode        = 284
	ProxyGraphics     = 310
	Material          = 347
	VisualStyle       = 348
	LineWeight        = 370
	PlotStyleType     = 380
	PlotStyle         = 390
	LayoutTabName     = 410
	TrueColor         = 420
	ColorName         = 430
	Transparency      = 440
)

// These are the codes of extended data, which belongs to the application that wrote it.
const (
	FirstExtended  = 1000
	XString        = 1000
	XApplication   = 1001
	XControlString = 1002 // a brace round a list
	XHandle        = 1005
	XInteger       = 1070
	XLong          = 1071
)

// In the HEADER section, a Variable is followed by a value under one of the other codes.
const (
	Variable        = 9
	VariableVersion = 1
	VariableString  = 3
	VariablePoint   = 10
	VariableReal    = 40
	VariableInteger = 70
)
