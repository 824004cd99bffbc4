namespace DslMesh;

/// <summary>A corner of a tile: its number among the scene's positions, and its barycentric coordinates in the face.</summary>
internal readonly record struct TileCorner(int Position, Point Weights);

/// <summary>A flat piece of a face.</summary>
internal readonly record struct Tile(int Face, TileCorner A, TileCorner B, TileCorner C)
{
    public TileCorner this[int corner] => corner == 0 ? A : corner == 1 ? B : C;

    /// <summary>The side of the face in which the edge from a corner to the next lies, or −1.</summary>
    public int SideAt(int corner) => (this[corner].Weights + this[(corner + 1) % 3].Weights) switch
    {
        { X: 0 } => 0,
        { Y: 0 } => 1,
        { Z: 0 } => 2,
        _ => -1,
    };
}

/// <summary>
/// Cuts curved faces into tiles that look smooth. An edge decides by itself whether it is halved, so neighbours leave no gaps.
/// </summary>
/// <param name="positions">Those of the vertices, measured from the target; it gains those of the tiles.</param>
/// <param name="tolerance">How far a tile may be from the shape, at a distance from the target.</param>
internal sealed class Tiling(List<Point> positions, Func<double, double> tolerance)
{
    private const int Deepest = 24;

    // −1 for an edge that stays whole.
    private readonly Dictionary<(int, int), int> middles = [];

    public List<Tile> Tiles { get; } = [];

    /// <param name="tile">The face, or a part of it.</param>
    /// <param name="place">The position at barycentric coordinates of the face, or null if it is flat.</param>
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
        var half = new TileCorner(middle, 0.5 * (a.Weights + b.Weights));
        Add(new Tile(tile.Face, a, half, c), place, depth + 1);
        Add(new Tile(tile.Face, half, b, c), place, depth + 1);
    }

    private int Middle(TileCorner from, TileCorner to, Func<Point, Point> place)
    {
        (int, int) key = (Math.Min(from.Position, to.Position), Math.Max(from.Position, to.Position));
        if (!middles.TryGetValue(key, out int middle))
        {
            (Point a, Point b) = (positions[from.Position], positions[to.Position]);

            // Off the middle, since an edge may be bent like an S.
            double allowed = Math.Max(tolerance(Math.Min(a.Length, b.Length)), 1e-13 * a.Length);
            middles[key] = middle = Math.Max(Miss(0.3), Miss(0.7)) > allowed ? positions.Count : -1;
            if (middle >= 0)
            {
                positions.Add(place(0.5 * (from.Weights + to.Weights)));
            }

            double Miss(double t) => (place(from.Weights + t * (to.Weights - from.Weights)) - a - t * (b - a)).Length;
        }

        return middle;
    }
}
