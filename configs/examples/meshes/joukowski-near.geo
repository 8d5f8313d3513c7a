// gmsh -2 joukowski-near.geo
// The gas within 5 of a Joukowski profile: the image under z = w + 1/w of the circle through 1 round (-0.1, 0.08).
n = 120;
a = Hypot(1.1, 0.08);
For k In {0 : n - 1}
  t = 2*Pi*k/n - Atan2(0.08, 1.1);
  u = -0.1 + a*Cos(t);
  v = 0.08 + a*Sin(t);
  Point(k + 1) = {u + u/(u^2 + v^2), v - v/(u^2 + v^2), 0, 0.01 + 0.09*Abs(Sin(2*Pi*k/n))};
EndFor
For k In {1 : n}
  Line(k) = {k, k % n + 1};
EndFor
Transfinite Curve{1 : n} = 2;
Curve Loop(1) = {1 : n};

Point(201) = {0, 0, 0};
Point(202) = {5, 0, 0, 0.7};
Point(203) = {-5, 0, 0, 0.7};
Circle(201) = {202, 201, 203};
Circle(202) = {203, 201, 202};
Curve Loop(2) = {201, 202};
Plane Surface(1) = {2, 1};

Physical Surface("gas") = {1};
Physical Curve("wing") = {1 : n};
