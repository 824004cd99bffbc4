namespace DslMesh;

/// <summary>What a camera may see of a solid: the boundary that is left, and the planes of the cut.</summary>
/// <param name="mesh">The solid.</param>
/// <param name="camera">The camera.</param>
/// <param name="positions">Those of the vertices, measured from the target; it gains those where a plane meets an edge.</param>
internal sealed class VisibleSurface(Mesh mesh, Camera camera, List<Point> positions)
{
    private readonly Dictionary<(int, int, int), int> crossings = [];
    private readonly List<Tile> tiles = [];

    public List<Tile> Tiles(IEnumerable<int> borders, CancellationToken stop)
    {
        Point[] vertices = [.. positions];
        foreach (int link in borders.Where(link => mesh.Neighbours[link] < 0))
        {
            stop.ThrowIfCancellationRequested();
            (int cell, int side) = (Link.Cell(link), Link.Side(link));
            double facing = Point.Dot(Camera.Outward(mesh, cell, side, vertices), camera.Toward);
            if (facing > 0 || (facing > -0.9 && CellMap.OfCell(mesh, cell) is not null))
            {
                AddSide(cell, side);
            }
        }

        for (int plane = 0; plane < camera.Cuts.Length; plane++)
        {
            bool[] isBehind = [.. Enumerable.Range(0, vertices.Length).Select(vertex => Height(vertex, plane) < 0)];
            for (int cell = 0; cell < mesh.CellCount; cell++)
            {
                stop.ThrowIfCancellationRequested();
                ReadOnlySpan<int> v = mesh.Cell(cell);
                if (isBehind[v[0]] != isBehind[v[1]] || isBehind[v[0]] != isBehind[v[2]] || isBehind[v[0]] != isBehind[v[3]])
                {
                    AddSection(cell, plane);
                }
            }
        }

        return tiles;
    }

    private void AddSide(int cell, int side)
    {
        List<TileCorner> left = [.. Corners(cell).Where((_, place) => place != side)];
        for (int plane = 0; plane < camera.Cuts.Length; plane++)
        {
            if (left.TrueForAll(corner => Height(corner.Position, plane) <= 0))
            {
                AddPolygon(cell, side, left);
                return;
            }

            AddPolygon(cell, side, Clipped(left, plane, -1, edge: -1));
            left = Clipped(left, plane, 1, edge: -1);
        }

        AddPolygon(cell, side, camera.Cuts.Length == 0 ? left : []);
    }

    private void AddSection(int cell, int plane)
    {
        ILookup<bool, TileCorner> behind = Corners(cell).ToLookup(corner => Height(corner.Position, plane) < 0);
        List<TileCorner> section = [.. behind[true]
            .SelectMany((from, i) => (i == 1 ? behind[false].Reverse() : behind[false]).Select(to => Crossing(from, to, plane)))
            .DistinctBy(corner => corner.Position)];
        for (int other = 0; other < camera.Cuts.Length; other++)
        {
            section = other == plane ? section : Clipped(section, other, 1, edge: 0);
        }

        AddPolygon(cell, -1, section);
    }

    private IEnumerable<TileCorner> Corners(int cell) => Enumerable.Range(0, 4).Select(i => TileCorner.Of(mesh, cell, i, 0));

    private void AddPolygon(int cell, int side, List<TileCorner> corners)
    {
        for (int i = 2; i < corners.Count; i++)
        {
            tiles.Add(new Tile(
                cell, side, i == 2 ? corners[0] : corners[0] with { Edge = -1 }, corners[i - 1],
                i == corners.Count - 1 ? corners[i] : corners[i] with { Edge = -1 }));
        }
    }

    /// <summary>The part of a polygon on one side of a plane. Its new edge is of the given kind.</summary>
    private List<TileCorner> Clipped(List<TileCorner> corners, int plane, int sign, int edge)
    {
        List<TileCorner> kept = [];
        for (int i = 0; i < corners.Count; i++)
        {
            (TileCorner from, TileCorner to) = (corners[i], corners[(i + 1) % corners.Count]);
            (double a, double b) = (sign * Height(from.Position, plane), sign * Height(to.Position, plane));
            if (a >= 0)
            {
                kept.Add(a == 0 && b < 0 ? corners[i] with { Edge = edge } : from);
            }

            if (Math.Sign(a) * Math.Sign(b) < 0)
            {
                kept.Add(Crossing(from, to, plane) with { Edge = a > 0 ? edge : from.Edge });
            }
        }

        return kept;
    }

    private TileCorner Crossing(TileCorner from, TileCorner to, int plane)
    {
        // From the nearer end: the other can be so far away that it has no digits for a zoom.
        (double a, double b) = (Height(from.Position, plane), Height(to.Position, plane));
        (from, to, a, b) = Math.Abs(a) <= Math.Abs(b) ? (from, to, a, b) : (to, from, b, a);
        if (a == 0)
        {
            return from;
        }

        (int, int, int) key = (Math.Min(from.Position, to.Position), Math.Max(from.Position, to.Position), plane);
        if (crossings.TryAdd(key, positions.Count))
        {
            positions.Add(positions[from.Position] + a / (a - b) * (positions[to.Position] - positions[from.Position]));
        }

        return new TileCorner(crossings[key], from.Weights + a / (a - b) * (to.Weights - from.Weights), 0);
    }

    private double Height(int position, int plane) =>
        Point.Dot(positions[position], camera.Cuts[plane]) is var height && Math.Abs(height) > 1e-9 * positions[position].MaxNorm
            ? height
            : 0;
}
