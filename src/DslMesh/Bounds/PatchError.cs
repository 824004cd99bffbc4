namespace DslMesh;

/// <summary>The L² norm of ∇(u − uh) on a patch, in three parts whose sum bounds it. None is NaN.</summary>
/// <param name="Polynomial">That of the Taylor polynomial of u minus uh.</param>
/// <param name="Remainder">A bound for what the polynomial leaves of u. Splitting the patch reduces it.</param>
/// <param name="Rounding">A bound for the rounding in uh and in <paramref name="Polynomial"/>.</param>
internal readonly record struct PatchError(double Polynomial, double Remainder, double Rounding)
{
    /// <summary>Patches are split until the remainders are this share of the error.</summary>
    public const double RemainderShare = 0.1;

    public double Total => Polynomial + Remainder + Rounding;

    /// <summary>The error is at least this.</summary>
    public double Certain => Polynomial > Remainder ? Polynomial - Remainder : 0;

    /// <summary>A remainder that is not worth a split.</summary>
    public double Harmless => (RemainderShare * Certain) + (4 * Rounding);
}
