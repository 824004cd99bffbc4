// Prints the cells, the volume and the number of cell groups that MFEM finds in a mesh file.
#include <cstdio>

#include "mesh/mesh.hpp"

int main(int, char **arguments)
{
    mfem::Mesh mesh(arguments[1], 1, 0);
    double volume = 0;
    for (int cell = 0; cell < mesh.GetNE(); cell++)
    {
        volume += mesh.GetElementVolume(cell);
    }

    std::printf("%d %.17g %d\n", mesh.GetNE(), volume, mesh.attributes.Size());
}
