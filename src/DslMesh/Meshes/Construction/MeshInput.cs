namespace DslMesh;

/// <summary>Vertices and cells on their way to becoming a mesh, with the names that their source gives them in errors.</summary>
internal class MeshInput(int dimension, Point[] points, int[] cells)
{
    private int[]? newNumbers;

    public int Dimension => dimension;

    public Point[] Points { get; private set; } = points;

    /// <summary>d + 1 valid vertex numbers for each cell. Building the mesh reorders them in place.</summary>
    public int[] Cells => cells;

    /// <summary>The bisection types, if the cells already have an order in which bisection ends.</summary>
    public byte[]? Types { get; set; }

    public int CellCount => cells.Length / (dimension + 1);

    public ReadOnlySpan<int> Cell(int cell) => cells.AsSpan(cell * (dimension + 1), dimension + 1);

    public Simplex Corners(int cell) => CellShape.Corners(Points, Cell(cell));

    public virtual Exception Error(string cause) => new ArgumentException(char.ToUpperInvariant(cause[0]) + cause[1..]);

    public virtual string NameCell(int cell) => Invariant($"cell {cell}");

    public string NameVertex(int vertex)
    {
        IEnumerable<string> coordinates =
            Enumerable.Range(0, dimension).Select(axis => Invariant($"{Points[vertex][axis] + 0.0}"));
        return $"{NameGivenVertex(newNumbers is null ? vertex : Array.IndexOf(newNumbers, vertex))} at "
            + $"({string.Join(", ", coordinates)})";
    }

    /// <summary>The number that a given vertex has now, or −1 if it was dropped.</summary>
    public int NewNumber(int given) => newNumbers is null ? given : newNumbers[given];

    /// <summary>A vertex of no cell would be a node without a basis function.</summary>
    public void DropUnusedVertices()
    {
        bool[] used = new bool[Points.Length];
        foreach (int vertex in cells)
        {
            used[vertex] = true;
        }

        if (!used.Contains(false))
        {
            return;
        }

        newNumbers = new int[used.Length];
        int kept = 0;
        for (int vertex = 0; vertex < used.Length; vertex++)
        {
            Points[kept] = Points[vertex];
            newNumbers[vertex] = used[vertex] ? kept++ : -1;
        }

        Points = Points[..kept];
        foreach (ref int vertex in cells.AsSpan())
        {
            vertex = newNumbers[vertex];
        }
    }

    protected virtual string NameGivenVertex(int given) => Invariant($"vertex {given}");
}
