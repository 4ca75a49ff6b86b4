package color

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// A colour's three channels are a geom.Point here, so that a change of space is a geom.Transform.

func each(c geom.Point, f func(float64) float64) geom.Point {
	return geom.Point{X: f(c.X), Y: f(c.Y), Z: f(c.Z)}
}

// mirrored extends a transfer curve to negative values, which colours beyond a gamut have.
func mirrored(f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 { return math.Copysign(f(math.Abs(x)), x) }
}

func power(exponent float64) func(float64) float64 {
	return mirrored(func(x float64) float64 { return math.Pow(x, exponent) })
}

// The transfer curve of sRGB (IEC 61966-2-1), from and to linear light.
var (
	encode = mirrored(func(x float64) float64 {
		if x <= 0.0031308 {
			return 12.92 * x
		}
		return 1.055*math.Pow(x, 1/2.4) - 0.055
	})
	decode = mirrored(func(x float64) float64 {
		if x <= 0.04045 {
			return x / 12.92
		}
		return math.Pow((x+0.055)/1.055, 2.4)
	})
)

// chromaticity returns the XYZ of a colour with a luminance of 1.
func chromaticity(x, y float64) geom.Point { return geom.Point{X: x / y, Y: 1, Z: (1 - x - y) / y} }

var d65, d50 = chromaticity(0.3127, 0.3290), chromaticity(0.3457, 0.3585)

func inverse(t geom.Transform) geom.Transform {
	inverse, _ := t.Inverse() // no matrix here is singular
	return inverse
}

// primaries returns the map from linear RGB to XYZ, in which the three primaries sum to white.
func primaries(red, green, blue, white geom.Point) geom.Transform {
	unscaled := geom.Transform{X: red, Y: green, Z: blue}
	back := inverse(unscaled)
	shares := back.Apply(white)
	return geom.Scaling(shares.X, shares.Y, shares.Z).Then(unscaled)
}

func rows(a, b, c [3]float64) geom.Transform {
	column := func(i int) geom.Point { return geom.Point{X: a[i], Y: b[i], Z: c[i]} }
	return geom.Transform{X: column(0), Y: column(1), Z: column(2)}
}

// The maps from XYZ, under either white, to linear sRGB. Bradford's adaptation scales the responses of three sharpened cones.
var (
	fromD65 = inverse(primaries(chromaticity(0.64, 0.33), chromaticity(0.30, 0.60), chromaticity(0.15, 0.06), d65))
	fromD50 = func() geom.Transform {
		cones := rows([3]float64{0.8951, 0.2664, -0.1614}, [3]float64{-0.7502, 1.7135, 0.0367}, [3]float64{0.0389, -0.0685, 1.0296})
		from, to := cones.Apply(d50), cones.Apply(d65)
		return cones.Then(geom.Scaling(to.X/from.X, to.Y/from.Y, to.Z/from.Z)).Then(inverse(cones)).Then(fromD65)
	}()
)

func space(toLinear func(float64) float64, toLinearSRGB geom.Transform) func(geom.Point) geom.Point {
	return func(c geom.Point) geom.Point { return each(toLinearSRGB.Apply(each(c, toLinear)), encode) }
}

// spaces holds those of the function color().
var spaces = map[string]func(geom.Point) geom.Point{
	"srgb":        func(c geom.Point) geom.Point { return c },
	"srgb-linear": space(power(1), geom.Identity()),
	"xyz":         space(power(1), fromD65),
	"xyz-d65":     space(power(1), fromD65),
	"xyz-d50":     space(power(1), fromD50),
	"display-p3":  space(decode, primaries(chromaticity(0.68, 0.32), chromaticity(0.265, 0.69), chromaticity(0.15, 0.06), d65).Then(fromD65)),
	"a98-rgb":     space(power(563.0/256), primaries(chromaticity(0.64, 0.33), chromaticity(0.21, 0.71), chromaticity(0.15, 0.06), d65).Then(fromD65)),
}

func percent(x float64) float64 { return min(max(x/100, 0), 1) }

func fromHSL(c geom.Point) geom.Point {
	hue, light := math.Mod(math.Mod(c.X, 360)+360, 360)/30, percent(c.Z)
	chroma := percent(c.Y) * min(light, 1-light)
	return each(geom.Point{X: 0, Y: 8, Z: 4}, func(offset float64) float64 {
		k := math.Mod(offset+hue, 12)
		return light - chroma*max(-1, min(k-3, 9-k, 1))
	})
}

func fromHWB(c geom.Point) geom.Point {
	white, black := percent(c.Y), percent(c.Z)
	return each(fromHSL(geom.Point{X: c.X, Y: 100, Z: 50}), func(pure float64) float64 {
		return (pure*max(1-white-black, 0) + white) / max(white+black, 1)
	})
}

// fromPolar turns lightness, chroma and hue into lightness and two opponent axes.
func fromPolar(c geom.Point) geom.Point {
	sin, cos := math.Sincos(c.Z * math.Pi / 180)
	return geom.Point{X: c.X, Y: max(c.Y, 0) * cos, Z: max(c.Y, 0) * sin}
}

// fromLab undoes CIE 1976 L*a*b*, under D50.
func fromLab(c geom.Point) geom.Point {
	const knee = 6.0 / 29
	y := (100*percent(c.X) + 16) / 116
	relative := each(geom.Point{X: y + c.Y/500, Y: y, Z: y - c.Z/200}, func(f float64) float64 {
		if f > knee {
			return f * f * f
		}
		return 3 * knee * knee * (f - 4.0/29)
	})
	return each(fromD50.Apply(geom.Point{X: relative.X * d50.X, Y: relative.Y, Z: relative.Z * d50.Z}), encode)
}

// The two matrices of Ottosson's Oklab (2020), with a cube between them.
var (
	oklabToCones = rows(
		[3]float64{1, 0.3963377774, 0.2158037573}, [3]float64{1, -0.1055613458, -0.0638541728}, [3]float64{1, -0.0894841775, -1.2914855480})
	conesToSRGB = rows([3]float64{4.0767416621, -3.3077115913, 0.2309699292},
		[3]float64{-1.2684380046, 2.6097574011, -0.3413193965}, [3]float64{-0.0041960863, -0.7034186147, 1.7076147010})
)

func fromOklab(c geom.Point) geom.Point {
	c.X = min(max(c.X, 0), 1)
	return each(conesToSRGB.Apply(each(oklabToCones.Apply(c), power(3))), encode)
}
