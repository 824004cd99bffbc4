namespace DslMesh;

/// <summary>Makes a shape of maps that are given cell by cell, and that agree where cells meet.</summary>
internal sealed class ShapeSampler(CoarseMesh coarse)
{
    private readonly Dictionary<MeshPart, Bulge> bulges = [];
    private readonly HashSet<MeshPart> done = [];

    /// <param name="root">The cell.</param>
    /// <param name="step">From barycentric coordinates in the cell to how far the point moves; 0 at the corners.</param>
    /// <param name="degree">That of the polynomial <paramref name="step"/>.</param>
    /// <param name="magnitude">That of the numbers whose rounding <paramref name="step"/> carries.</param>
    public void Add(int root, Func<double[], Point> step, int degree, double magnitude)
    {
        int[] cell = [.. coarse.Cell(root)];
        double[] inCell = new double[cell.Length];
        double tolerance = BulgeFit.Rounding(coarse.Corners(root).Extent(coarse.Dimension), magnitude);
        foreach (int mask in MeshPart.Masks(cell.Length))
        {
            MeshPart part = MeshPart.Of(cell, mask);
            if (part.Count > degree || (part.Count < cell.Length && !done.Add(part)))
            {
                continue;
            }

            int[] vertices = part.Vertices(), places = Array.ConvertAll(vertices, vertex => Array.IndexOf(cell, vertex));
            PlacedBulge[] rim = PlacedBulge.In(vertices, bulges, withOwn: false);
            Array.Clear(inCell);
            if (BulgeFit.Best(part.Count, Rest, tolerance, degree).Bulge is { } bulge)
            {
                bulges[part] = bulge;
            }

            Point Rest(double[] at)
            {
                for (int corner = 0; corner < at.Length; corner++)
                {
                    inCell[places[corner]] = at[corner];
                }

                return step(inCell) - PlacedBulge.Sum(rim, at);
            }
        }
    }

    public MeshShape ToShape(int fileOrder, Dictionary<MeshPart, Surface> surfaces) =>
        new(coarse, bulges) { FileOrder = fileOrder, Surfaces = surfaces };
}
