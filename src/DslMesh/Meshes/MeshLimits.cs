namespace DslMesh;

/// <summary>How large and how deep a mesh may be, and the errors for passing that.</summary>
internal static class MeshLimits
{
    /// <summary>How often a coarse cell's size may be halved: a triangle's area must stay a normal double.</summary>
    public const int MaxHalvings = 500;

    /// <summary>Cells up to this level are far from either depth limit.</summary>
    public const int SafeLevel = 60;

    private const int BytesPerCell = 128;

    private static readonly double[] Factors2 = Factors(2), Factors3 = Factors(3);

    /// <summary>What 32-bit indices and this machine's memory hold.</summary>
    public static int MaxCells { get; } =
        (int)Math.Min(250_000_000, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerCell);

    /// <summary>2^(−level/d) for each level.</summary>
    public static double[] SizeFactors(int dimension) => dimension == 2 ? Factors2 : Factors3;

    public static ArgumentException TooManyCells(double cells, string advice) => new(
        (cells > MaxCells ? Invariant($"The mesh would have about {cells:G2} cells or more")
            : "The mesh would have too many cells")
        + Invariant($"; the limit is {MaxCells:N0} cells (250 million, or one for every {BytesPerCell} bytes ")
        + Invariant($"of memory). {advice}"));

    public static ArgumentException TooDeep(Point place, string advice) => new(Invariant(
        $"Cells at {place} would pass the depth limit: a cell may be as small as 2^-{MaxHalvings} of its coarse cell. {advice}"));

    public static ArgumentException Unresolved(Point place, string advice) => new(
        $"Cells at {place} would pass the depth limit for a point that is no vertex of the coarse mesh, where coordinates "
        + $"resolve about 2^-46 of a coarse cell. Make the point a coarse vertex. {advice}");

    private static double[] Factors(int dimension)
    {
        // Some to spare: the cells around an edge in 3D differ in level.
        double[] factors = new double[(MaxHalvings + 8) * dimension];
        for (int level = 0; level < factors.Length; level++)
        {
            factors[level] = level < dimension ? Math.Pow(2, -(double)level / dimension) : factors[level - dimension] / 2;
        }

        return factors;
    }
}
