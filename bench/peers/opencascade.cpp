// Times one operation of OpenCASCADE on the cubic in a file, and prints its microseconds.
//
//   opencascade FILE OPERATION MILLISECONDS
//
// OPERATION is 0 for evaluation, 1 for elevation, 2 for inserting every midpoint, 3 for Bézier extraction.
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2dConvert_BSplineCurveToBezierCurve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

template <class F> double microseconds(F f, std::chrono::milliseconds round) {
  using Clock = std::chrono::steady_clock;
  f();  // The first call loads code and grows the heap.
  long calls = 0;
  std::chrono::duration<double, std::micro> spent(0);
  for (auto start = Clock::now(); spent < round; spent = Clock::now() - start, calls += 8)
    for (int i = 0; i < 8; i++) f();
  return spent.count() / calls;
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
  auto evaluate = [&] {
    for (size_t i = 0; i < parameters.size(); i++) adaptor.D0(parameters[i], values[i]);
  };
  auto elevate = [&] { copy()->IncreaseDegree(4); };
  auto insert = [&] { copy()->InsertKnots(middles, once); };
  auto extract = [&] {
    Geom2dConvert_BSplineCurveToBezierCurve pieces(curve);
    for (int i = 1; i <= pieces.NbArcs(); i++) pieces.Arc(i);
  };

  std::chrono::milliseconds round(std::stoi(argv[3]));
  // OpenCASCADE changes a curve in place, so each call needs a copy, which is not counted.
  auto withoutCopy = [&](auto change) {
    double withCopy = microseconds(change, round);
    return withCopy - microseconds(copy, round);
  };
  switch (std::stoi(argv[2])) {
    case 0: std::cout << microseconds(evaluate, round); break;
    case 1: std::cout << withoutCopy(elevate); break;
    case 2: std::cout << withoutCopy(insert); break;
    case 3: std::cout << microseconds(extract, round); break;
    default: return 2;
  }
}
