namespace DslMesh;

/// <summary>How well errors are to be integrated.</summary>
/// <param name="Relative">The tolerance as a part of each piece's own integrals.</param>
/// <param name="Share">What each cell may be off besides.</param>
internal readonly record struct Accuracy(double Relative, Squares Share)
{
    /// <summary>The lowest rule alone, unchecked: good to a few per cent.</summary>
    public static Accuracy Rough => new(double.PositiveInfinity, default);

    public bool IsRough => double.IsInfinity(Relative);

    /// <summary>
    /// The largest piece of a domain that is integrated whole, even where u has no feature. The odd divisor keeps ties away.
    /// </summary>
    public static double LargestVolume(double domainVolume) => domainVolume / 1531;
}
