namespace DslMesh;

/// <summary>A box in polar or spherical coordinates around a singular point. In two dimensions φ is π/2.</summary>
internal readonly record struct PolarBox(Interval R, Interval Theta, Interval Phi) : IDivisible<PolarBox>
{
    // Halving would cut exactly at the multiples of π/4, where formulas like to break, and leave both halves undecided.
    private const double SplitShare = 0.4903;

    public static Interval FullTurn => new(0, 2 * Interval.Pi.Upper);

    public PolarBox Center => new(R.Upper, Theta.Middle, Phi.Middle);

    /// <summary>All directions at the given distances.</summary>
    public static PolarBox Shell(int dimension, Interval r) =>
        new(r, FullTurn, dimension == 2 ? Math.PI / 2 : new Interval(0, Interval.Pi.Upper));

    /// <summary>One direction, which stands for all when a function depends on r alone.</summary>
    public static PolarBox Ray(Interval r) => new(r, 1, Math.PI / 2);

    public (PolarBox First, PolarBox Second) Split()
    {
        if (R.Upper > 1e-300 && Math.Log(R.Upper / R.Lower) > Math.Max(Theta.Width, Phi.Width))
        {
            (Interval inner, Interval outer) = R.SplitAt(R.Lower > 0 ? Math.Sqrt(R.Lower) * Math.Sqrt(R.Upper) : R.Upper / 4);
            return (this with { R = inner }, this with { R = outer });
        }

        bool around = Theta.Width >= Phi.Width;
        Interval angle = around ? Theta : Phi;
        (Interval first, Interval second) = angle.SplitAt(angle.Lower + (SplitShare * angle.Width));
        return around
            ? (this with { Theta = first }, this with { Theta = second })
            : (this with { Phi = first }, this with { Phi = second });
    }
}
