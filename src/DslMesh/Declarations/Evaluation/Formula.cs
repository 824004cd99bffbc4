using System.ComponentModel;
using System.Globalization;

namespace DslMesh.CompilerServices;

/// <summary>
/// One marked method, compiled, with the values of its run-time parameters. The generator derives a class for each.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class Formula
{
    private readonly int maxDegree;
    private readonly List<Lazy<SingularTerm>> terms = [];
    private readonly List<string> breaks = [];
    private readonly List<Parameter> parameters = [];

    /// <summary>Starts a formula; the derived constructor describes the rest.</summary>
    /// <param name="name">The method, for messages.</param>
    /// <param name="dimension">2 or 3.</param>
    /// <param name="maxDegree">Derivative bounds reach one order more.</param>
    /// <param name="frame">Null for a regular part.</param>
    protected Formula(string name, int dimension, int maxDegree, Frame? frame)
    {
        (Name, Dimension, this.maxDegree) = (name, dimension, maxDegree);
        (IsSingular, Frame, Reach) = (frame.HasValue, frame ?? default, frame.HasValue ? 0 : double.PositiveInfinity);
        (meridian, across, axis) = (Frame.Meridian, Frame.Across, Frame.Axis);
        if (dimension == 2 && (Frame.Center.Z != 0 || axis != new Point(0, 0, 1)))
        {
            Require(Fault("the frame at {0} with the axis {1} is 3D; in 2D, use new Frame(x, y, direction)", Frame.Center, axis));
        }
    }

    internal string Name { get; }

    internal int Dimension { get; }

    internal bool IsSingular { get; }

    /// <summary>Whether it is singular along the whole axis of its frame.</summary>
    internal bool IsLine { get; private protected set; }

    internal Frame Frame { get; }

    /// <summary>The distance from the singular point or line beyond which the formula is 0.</summary>
    internal double Reach { get; private protected set; }

    internal FormulaTraits Traits { get; private set; }

    /// <summary>The comparisons that choose pieces, in words.</summary>
    internal IReadOnlyList<string> Breaks => breaks;

    internal List<SingularTerm> Terms => terms.ConvertAll(term => term.Value);

    internal bool HasTerms => terms.Count > 0;

    /// <summary>A regular part in interval arithmetic; null for a singular method.</summary>
    internal JetFunction? RegularJet { get; private set; }

    /// <summary>Checks an exponent on construction, when the formula's other parameters are not known yet.</summary>
    public static void CheckExponent(string name, double gamma) => Require(name, ExponentFault(gamma), []);

    /// <summary>Checks the radii of a cutoff on construction, when the formula's other parameters are not known yet.</summary>
    public static void CheckRadii(string name, double inner, double outer) => Require(name, RadiiFault(inner, outer), []);

    /// <summary>
    /// The frame whose theta = 0 is the ray theta = <paramref name="cut"/> of another. A formula with a Cut is compiled in that
    /// frame, and adds the cut to its theta.
    /// </summary>
    public static Frame Turned(Frame frame, double cut) => frame.TurnedBy(cut);

    /// <summary>For each break, the left side of its comparison less the right.</summary>
    public virtual void Sides(in SamplePoint p, Span<double> sides)
    {
    }

    /// <summary>A component of the meridian (0), of the direction across (1), or of the axis (2).</summary>
    protected double Axis(int index, int component) => (index == 0 ? meridian : index == 1 ? across : axis)[component];

    /// <summary>States what the kernels need.</summary>
    /// <param name="traits">The coordinates that they read, and the kinds of break.</param>
    /// <param name="buffers">The most buffers that one of them takes.</param>
    protected void Describe(FormulaTraits traits, int buffers) =>
        (Traits, Buffers, IsLine) = (traits, buffers + BuffersForSite(traits), IsLine || traits.HasFlag(FormulaTraits.Line));

    /// <summary>Names the next break.</summary>
    protected void AddBreak(string comparison) => breaks.Add(comparison);

    /// <summary>Names a run-time parameter, for messages.</summary>
    protected void AddParameter(string name, double value) => parameters.Add(new(name, value));

    /// <summary>Gives the formula of a regular part in interval arithmetic.</summary>
    protected void SetRegular(JetFunction enclosure) => RegularJet = enclosure;

    /// <summary>Adds a term c·r^γ·(ln r)^k·g·χ, and checks c and γ.</summary>
    /// <param name="c">The constant factor.</param>
    /// <param name="gamma">The exponent of r.</param>
    /// <param name="k">The power of ln r.</param>
    /// <param name="g">The function of the angles; null for 1.</param>
    /// <param name="chi">The smooth factor; null for 1.</param>
    /// <param name="reach">The distance from which χ is 0.</param>
    /// <param name="kinkOnAxis">Whether g is not known to be smooth on the axis.</param>
    protected void AddTerm(
        double c, double gamma, int k, JetFunction? g, JetFunction? chi, double reach = double.PositiveInfinity,
        bool kinkOnAxis = false)
    {
        Require(ExponentFault(gamma));
        RequireFinite("the factor c", c);
        Reach = Math.Max(Reach, reach);
        terms.Add(new(() => new(Name, Frame.Center, meridian, axis, Dimension, maxDegree, c, gamma, k, g, chi, kinkOnAxis)
        {
            Axis = IsLine ? axis : null,
        }));
    }

    /// <summary>Checks a value that the formula uses.</summary>
    protected void RequireFinite(string what, double value) =>
        Require(double.IsFinite(value) ? null : Fault("{0} is {1}, but must be finite", what, value));

    /// <summary>Checks the radii of a cutoff.</summary>
    protected void RequireRadii(double inner, double outer) => Require(RadiiFault(inner, outer));

    /// <summary>Checks that the pieces of a g meet.</summary>
    protected void RequireContinuous(Func<SamplePoint, double> g) => RequireContinuous(g, cut: 0);

    /// <summary>Checks that the pieces of a g meet, and names the place by a theta that starts at the cut.</summary>
    protected void RequireContinuous(Func<SamplePoint, double> g, double cut)
    {
        double[] differences = new double[breaks.Count];
        if (AngularJump.Find(IsLine ? 2 : Dimension, breaks.Count, At, cut) is { } jump)
        {
            Require(Fault("g jumps from {0:G6} to {1:G6} at {2}, but its pieces must meet", jump.Before, jump.After, jump.Place));
        }

        double At(double theta, double phi, bool[] sides)
        {
            var local = new Point(Math.Sin(phi) * Math.Cos(theta), Math.Sin(phi) * Math.Sin(theta), Math.Cos(phi));
            var point = new SamplePoint(Frame.Center, (local.X * meridian) + (local.Y * across) + (local.Z * axis), local);
            Sides(point, differences);
            for (int i = 0; i < sides.Length; i++)
            {
                sides[i] = differences[i] < 0;
            }

            return g(point);
        }
    }

    /// <summary>Stands for a throw in the user's method.</summary>
    protected void Refuse() => Require("the method throws for these parameters");

    // Messages are built in methods of their own, so that a good formula never has the JIT compile them.
    private static string Fault(string format, params object[] values) =>
        string.Format(CultureInfo.InvariantCulture, format, values);

    private static string? ExponentFault(double gamma) =>
        gamma > 0 && double.IsFinite(gamma) ? null : Fault("the exponent gamma is {0}, but must be positive and finite", gamma);

    private static string? RadiiFault(double inner, double outer) => Cutoff.AreRadii(inner, outer)
        ? null
        : Fault("a cutoff has inner = {0} and outer = {1}, but needs finite radii with inner < outer", inner, outer);

    private static void Require(string name, string? fault, List<Parameter> given)
    {
        if (fault is not null)
        {
            throw Refusal(name, fault, given);
        }
    }

    private static ArgumentException Refusal(string name, string fault, List<Parameter> given)
    {
        string values = string.Join(", ", given.Select(parameter => Fault("{0} = {1}", parameter.Name, parameter.Value)));
        return new ArgumentException($"In {name}, {fault}.{(given.Count == 0 ? "" : $" Its parameters are {values}.")}");
    }

    private void Require(string? fault) => Require(Name, fault, parameters);

    private sealed record Parameter(string Name, double Value);
}
