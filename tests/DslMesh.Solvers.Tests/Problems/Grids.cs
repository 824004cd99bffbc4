namespace DslMesh.Solvers.Tests;

/// <summary>Coarse meshes for problems with known answers.</summary>
internal static class Grids
{
    /// <summary>The rectangles between some lines, halved, with the groups left, right, bottom and top.</summary>
    public static Mesh Of(double[] xs, double[] ys, Func<Point, bool>? keep = null)
    {
        List<int> cells = [];
        for (int j = 0; j + 1 < ys.Length; j++)
        {
            for (int i = 0, at = j * xs.Length; i + 1 < xs.Length; i++, at++)
            {
                bool isKept = keep?.Invoke(new Point((xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2)) ?? true;
                cells.AddRange(isKept ? [at, at + 1, at + xs.Length + 1, at, at + xs.Length + 1, at + xs.Length] : []);
            }
        }

        return Mesh.Create(2, [.. ys.SelectMany(y => xs.SelectMany(x => new[] { x, y }))], [.. cells])
            .WithBoundaryGroup(1, "left", p => p.X == xs[0]).WithBoundaryGroup(2, "right", p => p.X == xs[^1])
            .WithBoundaryGroup(3, "bottom", p => p.Y == ys[0]).WithBoundaryGroup(4, "top", p => p.Y == ys[^1]);
    }

    public static Mesh UnitSquare => Of([0, 0.5, 1], [0, 0.5, 1]);

    public static double[] Steps(double from, double to, int count) =>
        [.. Enumerable.Range(0, count + 1).Select(i => i == count ? to : from + (to - from) * i / count)];

    /// <summary>The unit sector, with the groups rim, first and last.</summary>
    public static Mesh Sector(double opening) => Domains.Sector(opening).WithBoundaryGroup(1, "rim", p => p.Length > 0.7)
        .WithBoundaryGroup(2, "first", p => p.Y == 0 && p.X > 0)
        .WithBoundaryGroup(3, "last", p => p.Length < 0.7 && !(p.Y == 0 && p.X > 0)).WithRound("rim");

    /// <summary>The unit disc or ball, with the group rim.</summary>
    public static Mesh Ball(int dimension) =>
        Cases.Mapped(dimension == 2 ? Domains.Square() : Domains.Cube(), p => p == default ? p : p.MaxNorm / p.Length * p)
            .WithBoundaryGroup(1, "rim", _ => true).WithRound("rim");

    /// <summary>
    /// A quarter of the ring between the radii 1 and 2: left is inside, right outside, bottom on y = 0, top on x = 0.
    /// </summary>
    public static Mesh QuarterRing()
    {
        Mesh flat = Of([1, 1.5, 2], Steps(0, 1, 4));
        Mesh ring = Cases.Mapped(flat, p => p.X * new Point(double.CosPi(p.Y / 2), double.SinPi(p.Y / 2)));
        return flat.FacetGroups.Aggregate(
            ring, (mesh, group) => mesh.WithFacetGroup(group.Number, group.Name, flat.FacetsIn(group)))
            .WithRound("left").WithRound("right");
    }
}
