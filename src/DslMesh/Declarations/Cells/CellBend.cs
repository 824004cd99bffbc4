namespace DslMesh;

/// <summary>How a coarse cell is curved.</summary>
/// <param name="Place">Takes a point of the straight cell to its true place, both as offsets from the first corner.</param>
/// <param name="Reach">No point moves further than this.</param>
/// <param name="Slack">The share of its size by which the cell may miss the shape that it stands for.</param>
internal sealed record CellBend(Func<Point, Point> Place, double Reach, double Slack);
