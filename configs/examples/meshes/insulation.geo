// gmsh -2 insulation.geo
// The insulation around the pipe, in millimetres.
SetFactory("OpenCASCADE");
Circle(1) = {0, 0, 0, 57};
Circle(2) = {0, 0, 0, 100};
Curve Loop(1) = {1};
Curve Loop(2) = {2};
Plane Surface(1) = {2, 1};
Mesh.MeshSizeMax = 6.5;

Physical Surface("wool") = {1};
Physical Curve("jacket") = {2};
