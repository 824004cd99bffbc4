namespace DslMesh;

/// <summary>The domains of ready problems that <see cref="Domains"/> lacks.</summary>
internal static class ReadyDomains
{
    /// <summary>The part of (−1, 1)² where 0 &lt; θ &lt; opening, as a fan around the origin.</summary>
    public static Mesh Wedge(double opening)
    {
        double eighths = 4 * opening / Math.PI;
        eighths = Math.Abs(eighths - Math.Round(eighths)) < 1e-12 ? Math.Round(eighths) : eighths;
        if (eighths is 6 or 8)
        {
            return eighths == 6 ? Domains.LShape() : Domains.Slit();
        }

        // The middle of a side is left out where it would leave a sliver.
        double[] rays =
            [.. Enumerable.Range(0, 8).Where(k => k < eighths - (k % 2 == 0 ? 0.5 : 0)).Select(k => (double)k), eighths];
        return Mesh.Create(
            2,
            [0, 0, .. rays.SelectMany(ray => OnSquare(double.CosPi(ray / 4), double.SinPi(ray / 4)))],
            [.. Enumerable.Range(1, rays.Length - 1).SelectMany(k => (int[])[0, k, k + 1])]);

        static double[] OnSquare(double x, double y) =>
            [(x / Math.Max(Math.Abs(x), Math.Abs(y))) + 0.0, (y / Math.Max(Math.Abs(x), Math.Abs(y))) + 0.0];
    }

    /// <summary>Names the sides of a domain that has no facet groups, so that a file or an option can refer to them.</summary>
    public static Mesh WithSides(Mesh domain)
    {
        bool isSlit = Enumerable.Range(0, domain.VertexCount).Count(i => domain.Vertex(i) == new Point(1, 0)) == 2;
        return domain.FacetGroups.Count > 0 ? domain
            : isSlit ? domain.WithBoundaryGroup(1, "boundary", p => p.Y != 0).WithBoundaryGroup(2, "crack", p => p.Y == 0)
            : domain.WithBoundaryGroup(1, "boundary", _ => true);
    }

    /// <summary>A plane mesh times (0, 1). Each prism is cut in the order of the vertices, so that neighbours conform.</summary>
    public static Mesh Prism(Mesh section)
    {
        int n = section.VertexCount;
        return Mesh.Create(
            3,
            [.. Enumerable.Range(0, 2 * n).SelectMany(i => (double[])[section.Vertex(i % n).X, section.Vertex(i % n).Y, i / n])],
            [
                .. Enumerable.Range(0, section.CellCount).Select(cell => section.Cell(cell).ToArray().Order().ToArray())
                    .SelectMany(v => (int[])
                        [v[0], v[1], v[2], v[2] + n, v[0], v[1], v[1] + n, v[2] + n, v[0], v[0] + n, v[1] + n, v[2] + n]),
            ]);
    }
}
