using DslMesh.CompilerServices;

namespace DslMesh.Tests.Elements.Bounds;

/// <summary>What a model claims of a patch, against the formula's own values and gradients at points of it.</summary>
public class TaylorModelTests
{
    private const int Order = 5;

    [Theory]
    [InlineData(2, "r^(2/3) * sin(2*theta/3)")]
    [InlineData(2, "r^0.1")]
    [InlineData(2, "r^7.5")]
    [InlineData(2, "r^0.5 * log(r)^2 * (2 + abs(cos(theta))) * cutoff(r, 0.25, 0.75)")]
    [InlineData(2, "r^1.5 * ny * exp(x) + r^0.3 * theta^2")]
    [InlineData(2, "cutoff(x, -0.4, 0.5)")]
    [InlineData(2, "cutoff(hypot(x, y), 0.3, 0.9) * y")]
    [InlineData(2, "sin(5*x)")]
    [InlineData(2, "cos(3*x*y) * exp(-4*x^2)")]
    [InlineData(2, "tanh(7*x)")]
    [InlineData(2, "atan(9*y)")]
    [InlineData(2, "log(3 + 2*x)")]
    [InlineData(2, "(2.5 + x + y)^-1.7")]
    [InlineData(2, "(x - 1.7)^-3")]
    [InlineData(2, "atan(20*(sqrt(x^2 + (y + 0.75)^2) - 0.75))")]
    [InlineData(2, "tan(x) + sinh(2*y) * cosh(x)")]
    [InlineData(2, "asin(x/2) + acos(y/2) + asinh(3*x) + acosh(3 + y) + atanh(x/2) + cbrt(y - 2)")]
    [InlineData(2, "atan2(y + 2, x) + atan2(y, x + 2) * (2 + x)^y")]
    [InlineData(2, "max(0, x - 0.1)^3.5 + abs(y)^3 + min(x*y, 0)^4 + sin(y)")]
    [InlineData(3, "sqrt(r) * cutoff(r, 0.25, 0.75)")]
    [InlineData(3, "r^0.001 * nx")]
    [InlineData(3, "r^0.4 * log(r) * sin(phi)^2 * cos(2*theta)")]
    [InlineData(3, "r^0.7 * cos(1.5*phi) * sin(theta/2)")]
    [InlineData(3, "sin(x + y*z) / (2 + z^3)")]
    public void HoldsAtEveryPointAndOrder(int dimension, string text)
    {
        var center = new Point(0.125, -0.25, dimension == 2 ? 0 : 0.0625);
        Frame frame = dimension == 2 ? new(center.X, center.Y, 0.7) : new(center, new Point(1, 2, 2), new Point(2, 1, -2));
        Formula formula = TextFormula.Parse(text).ToDecomposition(dimension, frame).Compiled.Formulas.Single();
        Point[] corners = [center, center + new Point(1, 0), center + new Point(0, 1), center + new Point(0, 0, 1)];
        Mesh around = Mesh.Create(
            dimension, [.. corners[..(dimension + 1)].SelectMany(p => new[] { p.X, p.Y, p.Z }[..dimension])],
            [.. Enumerable.Range(0, dimension + 1)]);
        var part = new BoundedPart(formula, new SingularVertices(around.Coarse, [center]), Order);
        var u = new CompiledDecomposition(dimension, 4, formula);
        var random = new Random(1);
        int useful = 0;
        for (int trial = 0; trial < 120; trial++)
        {
            Point Next() =>
                new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, dimension == 2 ? 0 : random.NextDouble() - 0.5);
            (Point place, double size) = (1.5 * Next(), Math.Pow(10, -4 * Math.Pow(random.NextDouble(), 2)));
            Simplex cell = default;
            for (int i = 0; i <= dimension; i++)
            {
                cell[i] = place + (0.6 * size * Next());
            }

            useful += Check(u, part, cell, random) ? 1 : 0;
        }

        Assert.InRange(useful, 60, 120);
    }

    /// <returns>Whether the remainder of the highest order is finite.</returns>
    private static bool Check(CompiledDecomposition u, BoundedPart part, Simplex cell, Random random)
    {
        int dimension = u.Dimension;
        var (monomials, patches) = (Monomials.Of(dimension, Order), new PatchLanes<Lanes64>(dimension));
        var arithmetic = new ModelArithmetic<Lanes64>(patches, monomials, part.Program.RegisterCount);
        patches.SetCell(0, default, cell, hasInnerBreak: false);
        patches.SetPatch(0, Patch.WholeCell(dimension).Corners);
        patches.Prepare();
        patches.MeasureFrom(part.Frame.Center, double.PositiveInfinity);
        TaylorModel<Lanes64> model = arithmetic.Run(part);
        double[] terms = [.. monomials.Degrees.Select((degree, i) => degree > model.Degree ? 0 : Lanes64.Sum(model.Term(i)))];
        double[] sizes = [.. Enumerable.Range(0, Order + 2).Select(n => Lanes64.Sum(model.Size(n)))];
        double[] middle = [.. Patch.CenterWeights(dimension)];
        GC.KeepAlive(arithmetic);

        (Simplex gradients, double radius) = (cell.BarycentricGradients(dimension), Lanes64.Sum(patches.Radius));
        double rounding = Order * Lanes64.Sum(model.SlopeError) * gradients[..].ToArray().Max(gradient => gradient.Length);
        double value = u.Value(cell.At(middle)), scale = 1e-12 * (1 + Math.Abs(value));
        Assert.False(Math.Abs(value - terms[0]) > Lanes64.Sum(model.ValueError) + scale);

        // Across a break, Taylor's theorem holds as far as the formula is smooth, and the cut of theta is a jump.
        int orders = !Lanes64.Any(model.Straddles) ? Order : 0;
        for (int sample = 0; sample < 10; sample++)
        {
            double[] at = [.. middle.Select((_, i) => sample > dimension ? random.NextDouble() : i == sample ? 1 : 0)];
            at = [.. at.Select(weight => weight / at.Sum())];
            (Point point, double distance) = (cell.At(at), (cell.At(at) - cell.At(middle)).Length / radius);
            Assert.False(u.Value(point) < Lanes64.Sum(model.Low) - scale || u.Value(point) > Lanes64.Sum(model.High) + scale);
            (Point rest, double[] t) = (u.Gradient(point), [.. at.Zip(middle, (a, b) => a - b).Skip(1), 0]);
            double allowance = rounding + (1e-12 * (1 + rest.Length));
            for (int n = 0; n <= orders; n++)
            {
                for (int i = Math.Max(1, monomials.Below(n)); i < monomials.Below(n + 1); i++)
                {
                    (int x, int y, int z) = monomials.Exponents[i];
                    double Power(int a, int b, int c) =>
                        Math.Pow(t[0], Math.Abs(a)) * Math.Pow(t[1], Math.Abs(b)) * Math.Pow(t[2], Math.Abs(c));
                    rest -= terms[i] * ((x * Power(x - 1, y, z) * gradients[1]) + (y * Power(x, y - 1, z) * gradients[2])
                        + (z * Power(x, y, z - 1) * gradients[3]));
                }

                double bound = ((n + 1) * sizes[n + 1] * Math.Pow(distance, n) / radius) + allowance;
                Assert.False(rest.Length > bound, $"At {point} the remainder after order {n} is {rest.Length}, above {bound}.");
            }
        }

        return double.IsFinite(sizes[^1]) && rounding < 1e-6 * (1 + u.Gradient(cell.At(middle)).Length);
    }
}
