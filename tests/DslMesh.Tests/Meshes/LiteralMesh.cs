namespace DslMesh.Tests;

/// <summary>Maubach's bisection as it is printed, with conformity restored by sweeps: the oracle for the real one.</summary>
internal sealed class LiteralMesh
{
    private readonly Dictionary<(int, int), int> midpoints = [];
    private readonly List<Point> points;

    /// <param name="coarse">A coarse mesh, whose cells (a, b, c, d) are Maubach's (a, d, c, b).</param>
    public LiteralMesh(Mesh coarse)
    {
        Dimension = coarse.Dimension;
        points = [.. Enumerable.Range(0, coarse.VertexCount).Select(coarse.Vertex)];
        Cells = [.. MeshChecks.Cells(coarse)
            .Select((cell, i) => new Cell([cell[0], .. cell.Skip(1).Reverse()], Dimension, coarse.CellSize(i)))];
    }

    public int Dimension { get; }

    public List<Cell> Cells { get; private set; }

    public Point[] Corners(Cell cell) => [.. cell.Vertices.Select(vertex => points[vertex])];

    public string[] Geometry() => MeshChecks.Geometry(Cells.Select(Corners));

    /// <summary>Bisects each marked cell once and restores conformity; false if none is marked.</summary>
    public bool Refine(Func<Cell, bool> isMarked)
    {
        if (!Sweep(isMarked))
        {
            return false;
        }

        while (Sweep(HasHangingNode))
        {
        }

        return true;
    }

    private bool HasHangingNode(Cell cell)
    {
        foreach (int a in cell.Vertices)
        {
            foreach (int b in cell.Vertices)
            {
                if (a < b && midpoints.ContainsKey((a, b)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool Sweep(Func<Cell, bool> isMarked)
    {
        int before = Cells.Count;
        Cells = [.. Cells.SelectMany(cell => isMarked(cell) ? Children(cell) : [cell])];
        return Cells.Count > before;
    }

    private Cell[] Children(Cell cell)
    {
        (int[] v, int k) = (cell.Vertices, cell.Tag);
        (int, int) edge = (Math.Min(v[0], v[k]), Math.Max(v[0], v[k]));
        if (!midpoints.TryGetValue(edge, out int m))
        {
            midpoints[edge] = m = points.Count;
            points.Add(0.5 * (points[v[0]] + points[v[k]]));
        }

        (int tag, double size) = (k == 1 ? Dimension : k - 1, cell.Size * Math.Pow(2, -1.0 / Dimension));
        return [new Cell([.. v[..k], m, .. v[(k + 1)..]], tag, size),
            new Cell([.. v[1..(k + 1)], m, .. v[(k + 1)..]], tag, size)];
    }

    internal sealed record Cell(int[] Vertices, int Tag, double Size);
}
