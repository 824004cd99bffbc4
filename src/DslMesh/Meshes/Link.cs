namespace DslMesh;

/// <summary>One side of one cell, packed in an int. Side i lies opposite the cell's vertex i.</summary>
internal static class Link
{
    public static int To(int cell, int side) => (cell << 2) | side;

    public static int Cell(int link) => link >> 2;

    public static int Side(int link) => link & 3;

    /// <summary>The link's place in an array with one entry for each side of each cell.</summary>
    public static int Index(int link, int dimension) => Cell(link) * (dimension + 1) + Side(link);
}
