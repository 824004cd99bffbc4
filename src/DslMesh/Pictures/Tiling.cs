namespace DslMesh;

/// <summary>A corner of a tile.</summary>
/// <param name="Position">Its number among the scene's positions.</param>
/// <param name="Weights">Its barycentric coordinates in the cell, without the first.</param>
/// <param name="Edge">−1 if the edge to the next corner is no line of the mesh. Else in 2D the side of the cell.</param>
internal readonly record struct TileCorner(int Position, Point Weights, int Edge)
{
    public static TileCorner Of(Mesh mesh, int cell, int place, int edge) => new(
        mesh.Cells[cell * (mesh.Dimension + 1) + place],
        new Point(place == 1 ? 1 : 0, place == 2 ? 1 : 0, place == 3 ? 1 : 0), edge);
}

/// <summary>A flat triangle in a cell. In 3D it lies in a side of the cell, or with the side −1 in a cut through it.</summary>
internal readonly record struct Tile(int Cell, int Side, TileCorner A, TileCorner B, TileCorner C)
{
    public TileCorner this[int corner] => corner == 0 ? A : corner == 1 ? B : C;

    public static Tile OfTriangle(Mesh mesh, int cell) =>
        new(cell, -1, TileCorner.Of(mesh, cell, 0, 2), TileCorner.Of(mesh, cell, 1, 0), TileCorner.Of(mesh, cell, 2, 1));
}

/// <summary>
/// Cuts curved faces into tiles that look smooth. An edge decides by itself whether it is halved, so neighbours leave no gaps.
/// </summary>
/// <param name="positions">Those of the vertices, measured from the target; it gains those of the tiles.</param>
/// <param name="tolerance">How far a tile may be from the shape, at a distance from the target.</param>
internal sealed class Tiling(List<Point> positions, Func<double, double> tolerance)
{
    private const int Deepest = 24;

    /// <summary>In tolerances. A shorter edge has a few pixels, in which no bend shows.</summary>
    private const double Shortest = 24;

    // −1 for an edge that stays whole.
    private readonly Dictionary<(int, int), int> middles = [];

    public List<Tile> Tiles { get; } = [];

    /// <param name="tile">The face, or a part of it.</param>
    /// <param name="place">The position at a corner's weights, or null if the cell is flat.</param>
    /// <param name="depth">How often the face has been cut.</param>
    public void Add(Tile tile, Func<Point, Point>? place, int depth = 0)
    {
        (int corner, int middle, double longest) = (-1, -1, 0);
        for (int i = 0; i < 3 && place is not null && depth < Deepest; i++)
        {
            (TileCorner from, TileCorner to) = (tile[i], tile[(i + 1) % 3]);
            double length = (positions[to.Position] - positions[from.Position]).Length;
            if (length > longest && Middle(from, to, place) is >= 0 and int found)
            {
                (corner, middle, longest) = (i, found, length);
            }
        }

        if (corner < 0)
        {
            Tiles.Add(tile);
            return;
        }

        (TileCorner a, TileCorner b, TileCorner c) = (tile[corner], tile[(corner + 1) % 3], tile[(corner + 2) % 3]);
        var half = new TileCorner(middle, 0.5 * (a.Weights + b.Weights), a.Edge);
        Add(tile with { A = a, B = half with { Edge = -1 }, C = c }, place, depth + 1);
        Add(tile with { A = half, B = b, C = c with { Edge = -1 } }, place, depth + 1);
    }

    private int Middle(TileCorner from, TileCorner to, Func<Point, Point> place)
    {
        (Point a, Point b) = (positions[from.Position], positions[to.Position]);
        double allowed = Math.Max(tolerance(Math.Min(a.Length, b.Length)), 1e-13 * a.Length);
        if ((b - a).Length < Shortest * allowed)
        {
            return -1;
        }

        (int, int) key = (Math.Min(from.Position, to.Position), Math.Max(from.Position, to.Position));
        if (!middles.TryGetValue(key, out int middle))
        {
            // Off the middle, since an edge may be bent like an S.
            middles[key] = middle = Math.Max(Miss(0.3), Miss(0.7)) > allowed ? positions.Count : -1;
            if (middle >= 0)
            {
                positions.Add(place(0.5 * (from.Weights + to.Weights)));
            }
        }

        return middle;

        double Miss(double t) => (place(from.Weights + t * (to.Weights - from.Weights)) - a - t * (b - a)).Length;
    }
}
