// Times OpenCASCADE on the cubic in a file, and prints microseconds for evaluation, elevation,
// inserting every midpoint, and Bézier extraction.
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2dConvert_BSplineCurveToBezierCurve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <vector>

template <class F> double microseconds(F f) {
  using Clock = std::chrono::steady_clock;
  double best = 1e300;
  for (int round = 0; round < 5; round++) {
    long calls = 0;
    std::chrono::duration<double, std::micro> spent(0);
    for (auto start = Clock::now(); spent.count() < 1e5; spent = Clock::now() - start, calls += 8)
      for (int i = 0; i < 8; i++) f();
    best = std::min(best, spent.count() / calls);
  }
  return best;
}

int main(int, char **argv) {
  std::ifstream in(argv[1]);
  int n, samplesPerPoint;
  in >> n >> samplesPerPoint;
  TColgp_Array1OfPnt2d points(1, n);
  TColStd_Array1OfReal knots(1, n - 2), middles(1, n - 3);
  TColStd_Array1OfInteger counts(1, n - 2), once(1, n - 3);
  for (int i = 1; i <= n; i++) {
    double x, y;
    in >> x >> y;
    points(i).SetCoord(x, y);
  }
  for (int i = 1; i <= n - 2; i++) in >> knots(i);
  for (int i = 1; i <= n - 3; i++) middles(i) = (knots(i) + knots(i + 1)) / 2;
  counts.Init(1), once.Init(1);
  counts(1) = counts(n - 2) = 4;
  Handle(Geom2d_BSplineCurve) curve = new Geom2d_BSplineCurve(points, knots, counts, 3);

  std::vector<double> parameters(samplesPerPoint * n);
  std::vector<gp_Pnt2d> values(parameters.size());
  for (size_t i = 0; i < parameters.size(); i++) parameters[i] = knots(n - 2) * i / parameters.size();
  Geom2dAdaptor_Curve adaptor(curve);
  auto copy = [&] { return Handle(Geom2d_BSplineCurve)::DownCast(curve->Copy()); };
  // OpenCASCADE changes a curve in place, so each call needs a copy, which is not counted.
  double copying = microseconds(copy);
  std::cout << microseconds([&] { for (size_t i = 0; i < parameters.size(); i++) adaptor.D0(parameters[i], values[i]); }) << ' '
            << microseconds([&] { copy()->IncreaseDegree(4); }) - copying << ' '
            << microseconds([&] { copy()->InsertKnots(middles, once); }) - copying << ' '
            << microseconds([&] {
                 Geom2dConvert_BSplineCurveToBezierCurve pieces(curve);
                 for (int i = 1; i <= pieces.NbArcs(); i++) pieces.Arc(i);
               })
            << '\n';
}
