// gmsh -3 sink.geo
// A base of 40 x 40 x 4 mm, with five fins below it.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 40, 40, 4};
For i In {0:4}
  Box(2 + i) = {9.5 * i, 0, -16, 2, 40, 16};
EndFor
BooleanUnion(7) = {Volume{1}; Delete;}{Volume{2:6}; Delete;};
Mesh.MeshSizeMax = 4;

Physical Volume("aluminium") = {7};
fins() = Surface{:};
fins() -= Surface In BoundingBox{-1, -1, 3.9, 41, 41, 4.1};
Physical Surface("fins") = {fins()};
