// One half of the unit square or cube, in unstructured simplices with edges of about 1 / cells:
//   gmsh half.geo -2 -setnumber dimension 2 -setnumber right 1 -setnumber cells 34 -o right.msh
DefineConstant[dimension = 2, right = 0, cells = 30];
SetFactory("OpenCASCADE");
If (dimension == 2)
  Rectangle(1) = {right / 2, 0, 0, 0.5, 1};
  Physical Surface(1) = {1};
Else
  Box(1) = {right / 2, 0, 0, 0.5, 1, 1};
  Physical Volume(1) = {1};
EndIf
Mesh.MeshSizeMin = 1 / cells;
Mesh.MeshSizeMax = 1 / cells;
Mesh.Algorithm3D = 10;
