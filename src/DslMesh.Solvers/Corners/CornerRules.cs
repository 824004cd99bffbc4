using System.Numerics;

namespace DslMesh;

/// <summary>What the search for corners and their intensities needs to know of an equation, on one mesh.</summary>
internal abstract class CornerRules(Form form)
{
    public Form Form => form;

    public MaterialLimits Materials { get; } = new(form);

    public SideData Data { get; } = new(form);

    /// <summary>
    /// Whether a multiple exponent is listed as often as it occurs. A complex one always comes with its conjugate.
    /// </summary>
    public abstract bool RepeatsExponents { get; }

    /// <summary>The model of a fan in 2D.</summary>
    public Junction JunctionOf(Fan fan) => JunctionOf(fan, moduli => MediumOf(moduli, fan.Plane), end => HoldOf(end.Condition));

    /// <summary>At least so many exponents, as <see cref="ExponentSearch.Leading"/> gives them.</summary>
    public abstract Complex[] Exponents(Fan fan, Junction junction, int count);

    /// <summary>The smallest exponent along an edge in 3D.</summary>
    public abstract double EdgeExponent(Fan fan);

    /// <summary>The exponents of the terms at a vertex in 3D that are no polynomials.</summary>
    public abstract Complex[] VertexExponents(Cone cone);

    /// <summary>Whether the data on the ends of a 2D fan may have a term r·ln r, where no linear u can meet them.</summary>
    public abstract bool DataConflict(Fan fan, Junction junction);

    /// <summary>The factors of a crack tip, from the intensities of its leading terms; null at any other corner.</summary>
    public virtual CrackFactors? Crack(Fan fan, Junction junction, IReadOnlyList<(Mode Mode, double Intensity)> terms) => null;

    /// <summary>Whether a fan is a smooth boundary with one material and one kind of condition, or a smooth interface.</summary>
    /// <param name="fan">The fan.</param>
    /// <param name="bend">The angle by which that boundary or interface turns; +∞ if more changes here.</param>
    public bool IsSmooth(Fan fan, out double bend)
    {
        List<(double Angle, double[] Moduli)> sectors = Sectors(fan);
        bool isPlain = fan.Ends is var (first, last)
            ? sectors.Count == 1 && Enumerable.Range(0, 3).All(a => first.Condition.Fixes(a) == last.Condition.Fixes(a))
            : sectors.Count <= 2;
        bend = !isPlain ? double.PositiveInfinity
            : fan.Ends is null && sectors.Count == 1 ? 0
            : Math.Abs(sectors[0].Angle - Math.PI);
        return bend < fan.Kink;
    }

    /// <summary>The material in the plane of two directions.</summary>
    protected abstract Medium MediumOf(double[] moduli, (Point First, Point Second) plane);

    protected Junction JunctionOf(Fan fan, Func<double[], Medium> medium, Func<FanEnd, Hold> hold) => new(
        fan.Start, Sectors(fan).Select(sector => (sector.Angle, medium(sector.Moduli))),
        fan.Ends is var (first, last) ? (hold(first), hold(last)) : null);

    protected Hold HoldOf(SideCondition condition) =>
        condition.FixesAll(form.Components) ? Hold.All : condition.Fixes(0) ? Hold.X : condition.Fixes(1) ? Hold.Y : Hold.None;

    private List<(double Angle, double[] Moduli)> Sectors(Fan fan)
    {
        List<(double Angle, double[] Moduli)> sectors = [];
        Span<double> moduli = stackalloc double[Materials.Count];
        foreach (FanCell cell in fan.Cells)
        {
            Materials.At(cell.Cell, fan.Position, cell.Inward, moduli);
            if (sectors.Count == 0 || !MaterialLimits.AreAlike(sectors[^1].Moduli, moduli))
            {
                sectors.Add((0, moduli.ToArray()));
            }

            sectors[^1] = (sectors[^1].Angle + cell.Angle, sectors[^1].Moduli);
        }

        return sectors;
    }
}
