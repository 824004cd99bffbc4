namespace DslMesh.Tests;

/// <summary>Red-green refinement by sweeps over triangles that know only their corners: the oracle for the real one.</summary>
internal sealed class LiteralRedGreen(Mesh coarse)
{
    private readonly HashSet<Point> vertices = [];
    private List<Point[]> cells = [.. MeshChecks.Cells(coarse).Select(cell => cell.Select(coarse.Vertex).ToArray())];

    /// <summary>Splits each marked cell once, and then those with two split sides or a side split twice.</summary>
    public bool Refine(Func<Point[], bool> isMarked)
    {
        bool any = Sweep(isMarked);
        for (bool more = any; more;)
        {
            more = Sweep(cell => SplitSides(cell).Count() > 1 || Enumerable.Range(0, 3).Any(side =>
                vertices.Contains(Middle(Middle(cell, side), cell[(side + 1) % 3]))
                || vertices.Contains(Middle(Middle(cell, side), cell[(side + 2) % 3]))));
        }

        return any;
    }

    public string[] Geometry() =>
        MeshChecks.Geometry(cells.SelectMany(IEnumerable<Point[]> (cell) => SplitSides(cell).ToArray() is [int side]
        ? [[cell[side], cell[(side + 1) % 3], Middle(cell, side)], [cell[side], cell[(side + 2) % 3], Middle(cell, side)]]
        : [cell]));

    private static Point Middle(Point a, Point b) => 0.5 * (a + b);

    private static Point Middle(Point[] cell, int side) => Middle(cell[(side + 1) % 3], cell[(side + 2) % 3]);

    private IEnumerable<int> SplitSides(Point[] cell) =>
        Enumerable.Range(0, 3).Where(side => vertices.Contains(Middle(cell, side)));

    private bool Sweep(Func<Point[], bool> isMarked)
    {
        ILookup<bool, Point[]> marked = cells.ToLookup(isMarked);
        cells = [.. marked[false]];
        foreach (Point[] cell in marked[true])
        {
            Point[] m = [Middle(cell, 0), Middle(cell, 1), Middle(cell, 2)];
            vertices.UnionWith(m);
            cells.AddRange([m, [cell[0], m[1], m[2]], [cell[1], m[0], m[2]], [cell[2], m[0], m[1]]]);
        }

        return marked[true].Any();
    }
}
