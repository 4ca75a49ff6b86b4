package group

// TEXT, ATTRIB and ATTDEF. An MTEXT has the value, the style and the height too.
const (
	TextValue            = 1
	TextStyle            = 7
	FirstAlignmentPoint  = 10
	SecondAlignmentPoint = 11
	TextHeight           = 40
	WidthFactor          = 41
	ObliqueAngle         = 51
	TextGeneration       = 71
	HorizontalAlignment  = 72
	VerticalAlignment    = 73
	AttributeTag         = 2
	AttributeAlignment   = 74 // an attribute's VerticalAlignment
)

// MTEXT.
const (
	MTextChunk           = 3 // the text before the TextValue, in parts of 250 characters
	MTextDirection       = 11
	MTextReferenceWidth  = 41
	MTextSpacingFactor   = 44
	MTextFillBoxScale    = 45
	MTextBackgroundColor = 63
	MTextAttachment      = 71
	MTextColumnCount     = 72 // in its embedded object
	MTextSpacingStyle    = 73
	MTextBackgroundFill  = 90
	MTextBackgroundRGB   = 421
)

// DIMENSION, TOLERANCE, ACAD_TABLE and LEADER.
const (
	DimensionStyle       = 3
	DimensionPoint       = 10 // on the dimension line, or a centre, or an origin
	DimensionTextPoint   = 11
	DimensionBlockOffset = 12
	DimensionFirstPoint  = 13
	DimensionSecondPoint = 14
	DimensionThirdPoint  = 15 // on a circle, or at an angle's vertex
	DimensionArcPoint    = 16
	DimensionAngle       = 50
	ToleranceDirection   = 11
	TableDirection       = 11
	LeaderTextWidth      = 41
	LeaderArrowhead      = 71
	LeaderPathType       = 72
	LeaderCreation       = 73 // the kind of annotation that it was made with
	LeaderHorizontal     = 211
)

// MULTILEADER. Its sections are nested, and each has codes of its own.
const (
	MLeaderContextStart = 300
	MLeaderContextEnd   = 301
	MLeaderBranchStart  = 302
	MLeaderBranchEnd    = 303
	MLeaderLineStart    = 304
	MLeaderLineEnd      = 305

	MLeaderLineColor     = 91
	MLeaderLineType      = 170
	MLeaderHasDogleg     = 291
	MLeaderHasFrame      = 292
	MLeaderAttributeText = 302
	MLeaderArrowhead     = 342
)

// The context data of a MULTILEADER, and a branch in that, which the reference calls a leader node.
const (
	ContextTextNormal      = 11
	ContextTextLocation    = 12
	ContextTextDirection   = 13
	ContextBlockNormal     = 14
	ContextBlockPosition   = 15
	ContextBlockScale      = 16
	ContextTextHeight      = 41
	ContextTextRotation    = 42
	ContextTextWidth       = 43
	ContextSpacingFactor   = 45
	ContextBlockRotation   = 46
	ContextTextColor       = 90
	ContextBlockColor      = 93
	ContextArrowheadSize   = 140
	ContextFillColor       = 91
	ContextFillScale       = 141
	ContextLandingGap      = 145
	ContextTextAttachment  = 171
	ContextLeftAttachment  = 174
	ContextRightAttachment = 175
	ContextFillIsPaper     = 291
	ContextHasFill         = 292
	ContextHasBlock        = 296
	ContextText            = 304
	ContextTextStyle       = 340
	ContextBlock           = 341

	BranchLastPoint    = 10
	BranchDoglegVector = 11
	BranchDoglegLength = 40
)

// MLINE and MLINESTYLE.
const (
	MLineVertex         = 11
	MLineDirection      = 12
	MLineMiter          = 13
	MLineParameter      = 41
	MLineElementOffset  = 49
	MLineFlags          = 71
	MLineParameterCount = 74
	MLineStyle          = 340
)
