using System.Collections.Concurrent;
using System.Numerics;

namespace DslMesh;

/// <summary>The corners of isotropic elasticity: notches, cracks, the ends of clamps, junctions of materials.</summary>
internal sealed class ElasticCorners(Form form) : CornerRules(form)
{
    /// <summary>A polygon, or an edge in 3D, has the same wedge thousands of times.</summary>
    private readonly ConcurrentDictionary<(double Angle, Medium Medium, (Hold, Hold) Ends, int Count), Complex[]> wedges = [];

    public override bool RepeatsExponents => true;

    public override Complex[] Exponents(Fan fan, Junction junction, int count)
    {
        if (junction is { Wedges: [var only], Ends: (not (Hold.X or Hold.Y), not (Hold.X or Hold.Y)) and { } ends })
        {
            int digits = Form.Mesh.Dimension == 3 || Math.Abs(only.Angle - Math.PI) is > 1e-6 and < 0.05 ? 10 : 15;
            Complex[] roots = wedges.GetOrAdd((Math.Round(only.Angle, digits), only.Medium, ends, count), static key =>
                ExponentSearch.Leading(new Junction(0, [(key.Angle, key.Medium)], key.Ends), key.Count + 1));
            return Significant(fan, junction, roots);
        }

        return Significant(fan, junction, ExponentSearch.Leading(junction, count + 1));
    }

    /// <summary>
    /// Across an edge the body is in plane strain, and along it in antiplane shear, which is diffusion with a = μ.
    /// </summary>
    public override double EdgeExponent(Fan fan)
    {
        Point axis = Point.Cross(fan.Plane.First, fan.Plane.Second);
        Junction across = JunctionOf(fan, moduli => MediumOf(moduli, fan.Plane), end =>
            (Holds(end, Point.Cross(axis, end.Ray.Direction)), Holds(end, end.Ray.Direction)) switch
            {
                (true, true) => Hold.All,
                (true, false) => Hold.Normal,
                (false, true) => Hold.Tangent,
                _ => Hold.None,
            });
        Junction along = JunctionOf(
            fan, moduli => new ScalarMedium(Shear(moduli), Shear(moduli), 0), end => Holds(end, axis) ? Hold.All : Hold.None);
        return Math.Min(Exponents(fan, across, 1)[0].Real, ScalarExponents.Leading(along, 1)[0].Real);

        static bool Holds(FanEnd end, Point direction) =>
            Enumerable.Range(0, 3).Sum(a => end.Condition.Fixes(a) ? direction[a] * direction[a] : 0) >= 0.5;
    }

    /// <summary>A vertex takes the exponent of its strongest edge, if that is singular.</summary>
    public override Complex[] VertexExponents(Cone cone) =>
        cone.Creases.Min(crease => crease.Gamma) is < 1 and var gamma ? [gamma] : [];

    /// <summary>Fredholm's alternative: a u of degree 1 meets the data if they do no work on any solution of degree −1.</summary>
    public override bool DataConflict(Fan fan, Junction junction)
    {
        if (IsSmooth(fan, out _))
        {
            (FanEnd first, FanEnd last) = fan.Ends!.Value;
            Matrix2 free = Matrix2.Identity - SideData.Held(first.Condition);
            if (first.Condition == last.Condition && fan.Rays.Any(ray => ray.Turn > 0))
            {
                return false;
            }

            return Data.Jump(fan, data => free * data.Load) || (first.Condition != last.Condition && first.Condition.FixesAny
                && (first.Condition.Values.Concat(last.Condition.Values).Any(value => value is { IsConstant: false })));
        }

        return Eigenfunctions.Solutions(junction, -1, 10 * fan.Doubt).Any(dual =>
        {
            ((double first, double firstSize), (double last, double lastSize)) = (Work(fan, dual, true), Work(fan, dual, false));
            return Math.Abs(first + last) > (1e-4 + 10 * fan.Doubt) * (firstSize + lastSize);
        });
    }

    public override CrackFactors? Crack(Fan fan, Junction junction, IReadOnlyList<(Mode Mode, double Intensity)> terms)
    {
        (Mode Mode, double Intensity)[] leading = [.. terms.Where(term => Math.Abs(term.Mode.Exponent.Real - 0.5) < 0.1)];
        if (Ahead(fan, junction) is not var (ahead, count) || leading.Length != count)
        {
            return null;
        }

        Polar at = Polar.OnUnitCircle(ahead);
        Point across = new(-at.Direction.Y, at.Direction.X), traction = default;
        foreach ((Mode mode, double intensity) in leading)
        {
            traction += Math.Sqrt(Math.Tau) * intensity * (junction.Wedges[0].Medium.Flux(mode.At(0, at).Gradient) * across);
        }

        (double opening, double sliding) = (Point.Dot(traction, across), count == 1 ? 0 : Point.Dot(traction, at.Direction));
        double compliance = junction.Wedges.Select(wedge => (ElasticMedium)wedge.Medium)
            .Average(own => (own.Kolosov + 1) / (8 * own.Shear));
        double size = double.Hypot(opening, sliding) / Math.Cosh(Math.PI * leading[0].Mode.Exponent.Imaginary);
        return new CrackFactors(opening, sliding, compliance * size * size);
    }

    protected override Medium MediumOf(double[] moduli, (Point First, Point Second) plane)
    {
        double shear = Shear(moduli), lame = moduli[Form.Mesh.Dimension + 1];
        return new ElasticMedium(shear, (lame + 3 * shear) / (lame + shear));
    }

    /// <summary>
    /// A side that slides and is straight only up to rounding would give an exponent of the size of that rounding.
    /// </summary>
    private static Complex[] Significant(Fan fan, Junction junction, Complex[] roots) =>
        junction.Ends is (Hold.Normal or Hold.Tangent, _) or (_, Hold.Normal or Hold.Tangent)
            ? [.. roots.Where(root => root.Real > 4 * fan.Kink)]
            : roots;

    /// <summary>
    /// The direction in which a crack points, and its number of terms like √r: two for a whole crack, and one for the half that a
    /// plane of symmetry leaves. Null for any other corner.
    /// </summary>
    private static (double Angle, int Terms)? Ahead(Fan fan, Junction junction) => junction switch
    {
        { Ends: (Hold.None, Hold.None), Wedges: [_] or [_, _] } when Is(junction.Opening, Math.Tau, fan)
            && Is(junction.Wedges[0].Angle * junction.Wedges.Length / 2, Math.PI, fan) =>
            (Math.Min(junction.Wedges[0].End, junction.Start + junction.Opening / 2), 2),
        { Ends: (Hold.None, var last), Wedges: [var only] } when Is(only.Angle, Math.PI, fan) && Slides(last, only.End) =>
            (only.End, 1),
        { Ends: (var first, Hold.None), Wedges: [var only] } when Is(only.Angle, Math.PI, fan) && Slides(first, only.Start) =>
            (only.Start, 1),
        _ => null,
    };

    private static bool Is(double angle, double wanted, Fan fan) => Math.Abs(angle - wanted) <= 2 * fan.Kink;

    private static bool Slides(Hold hold, double angle) =>
        hold != Hold.None && Polar.OnUnitCircle(angle).Direction is var ray && (Junction.Held(hold, ray) * ray).Length < 1e-6;

    /// <summary>The modulus between the derivative of u's first component along the second axis and itself.</summary>
    private double Shear(double[] moduli) => moduli[Form.Mesh.Dimension * Form.Mesh.Dimension + 1];

    /// <summary>
    /// The work of one end's load and of the slope of its values on a dual function, and what to compare it with.
    /// </summary>
    private (double Work, double Size) Work(Fan fan, Mode dual, bool isFirst)
    {
        (Junction junction, FanEnd end) = (dual.Junction, isFirst ? fan.Ends!.Value.First : fan.Ends!.Value.Last);
        int wedge = isFirst ? 0 : junction.Wedges.Length - 1;
        FieldValue v = dual.At(wedge, Polar.OnUnitCircle(isFirst ? junction.Start : junction.Wedges[^1].End));
        Medium medium = junction.Wedges[wedge].Medium;
        (SideValues near, SideValues far) = (Data.Along(fan, isFirst, 1e-6), Data.Along(fan, isFirst, 2e-6));
        double step = 1e-6 * Form.Mesh.VertexFrom(end.OuterVertex, fan.Position).Length;
        (Point load, Point slope) = (near.Load - SideData.Held(end.Condition) * near.Load, 1 / step * (far.Value - near.Value));
        SideValues middle = Data.Along(fan, isFirst, 0.5);
        double size = load.Length + middle.Load.Length
            + medium.Stiffness * (slope.Length + 1e-6 * ((middle.Value - near.Value).Length + 1e-5 * near.Value.Length) / step);
        return (Point.Dot(v.Value, load) - Point.Dot(slope, medium.Flux(v.Gradient) * SideData.Normal(end, isFirst)), size);
    }
}
