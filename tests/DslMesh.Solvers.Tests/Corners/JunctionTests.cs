using System.Numerics;

namespace DslMesh.Solvers.Tests;

public class JunctionTests
{
    private static readonly ElasticMedium Steel = new(80e9, 3 - 4 * 0.3);

    [Theory]
    [InlineData(false, false, 225, 0.673583432147, 0, 1.0)]
    [InlineData(false, false, 270, 0.544483736782, 0, 0.908529189846)]
    [InlineData(false, false, 360, 0.5, 0, 0.5)]
    [InlineData(true, true, 270, 0.595156393801, 0, 0.759041958758)]
    [InlineData(true, false, 90, 0.711172932971, 0, null)]
    [InlineData(true, false, 180, 0.5, 0.093549153203, 0.5)]
    [InlineData(false, true, 270, 0.341744889064, 0.034272381336, 0.341744889064)]
    public void WedgesHaveWilliamsExponents(bool first, bool last, double degrees, double real, double imaginary, double? second)
    {
        Complex[] found = ExponentSearch.Leading(
            new Junction(0.7, [(double.DegreesToRadians(degrees), Steel)],
                (first ? Hold.All : Hold.None, last ? Hold.All : Hold.None)), 6);
        Assert.Equal(real, found[0].Real, 1e-12);
        Assert.Equal(imaginary, found[0].Imaginary, 1e-12);
        Assert.InRange(found[1].Real, (second ?? 1) - 1e-12, (second ?? 2) + 1e-12);
    }

    [Theory]
    [InlineData(1.001)]
    [InlineData(20)]
    [InlineData(1e-12)]
    public void ACrackBetweenTwoMaterialsOscillates(double ratio)
    {
        (ElasticMedium one, ElasticMedium two) = (new(1, 1.8), new(ratio, 1.8));
        double beta = (two.Kolosov - 1 - ratio * (one.Kolosov - 1)) / (two.Kolosov + 1 + ratio * (one.Kolosov + 1));
        Complex first = ExponentSearch.Leading(new Junction(-2, [(PI, one), (PI, two)], (Hold.None, Hold.None)), 6)[0];
        Assert.Equal(0.5, first.Real, 1e-12);
        Assert.Equal(Abs(Log((1 - beta) / (1 + beta))) / Tau, first.Imaginary, 1e-12);
    }

    [Fact]
    public void ADoubleRootWithOneEigenfunctionIsFoundAndHasNoTerms()
    {
        // Where tan ω = ω, the root of sliding passes through that of the rotation.
        var junction = new Junction(0, [(4.493409457909064, Steel)], (Hold.None, Hold.None));
        Assert.Equal(2, ExponentSearch.Leading(junction, 4).Count(root => (root - 1).Magnitude < 1e-6));
        Assert.Null(Eigenfunctions.Of(junction, 1, 2));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void RandomJunctionsAgreeWithElementsInTheAngle(int components) => Compare(components, 0, 4);

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(1)]
    [InlineData(2)]
    public void ManyRandomJunctionsAgreeWithElementsInTheAngle(int components) => Compare(components, 4, 100);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void TermsMeetTheirConditionsAndEachDualPicksItsOwn(int components)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            Junction junction = Random(components, seed).Junction;
            Eigenfunction[] all = [.. ExponentSearch.Leading(junction, 3).Where(root => root.Imaginary >= 0).GroupBy(root => root)
                .SelectMany(same => Eigenfunctions.Of(junction, same.Key, same.Count())!).Take(3)];
            foreach (Eigenfunction one in all)
            {
                Assert.InRange(Jump(one.Term), 0, 1e-9);
                Assert.InRange(Circle(junction, 1).Max(at => one.Term.At(at.Point).Value.Length), 0, 1 + 1e-12);
                Assert.All(all, other => Assert.Equal(one == other ? 1 : 0, Pairing(one.Term, other.Dual), 1e-7));
            }
        }
    }

    private static void Compare(int components, int firstSeed, int lastSeed)
    {
        for (int seed = firstSeed; seed < lastSeed; seed++)
        {
            (Junction junction, AngularElements.Law[] laws) = Random(components, seed);
            Complex[] found = ExponentSearch.Leading(junction, 6);
            int parts = components == 1 ? 2 : 1;
            List<Complex> expected = [.. AngularElements.Exponents(
                components, junction.Start,
                [.. junction.Wedges.SelectMany((wedge, i) => Enumerable.Repeat((wedge.Angle / parts, laws[i]), parts))],
                junction.Ends,
                9 + 16 / junction.Wedges.Length)];
            foreach (Complex root in found.Take(6))
            {
                Complex nearest = expected.MinBy(other => (other - root).Magnitude);
                Assert.True(
                    (nearest - root).Magnitude < 1e-4 * root.Magnitude, $"Seed {seed}: {root} is invented; near is {nearest}.");
                expected.Remove(nearest);
            }

            // Elements have false eigenvalues too, but only far from the real axis.
            Assert.DoesNotContain(expected, other =>
                other.Real < found[5].Real * 0.999 && Abs(other.Imaginary) < 3 * found[5].Real + 6);
        }
    }

    private static (Junction Junction, AngularElements.Law[] Laws) Random(int components, int seed)
    {
        var random = new Random(seed);
        bool isClosed = seed % 3 == 0;
        double[] parts = [.. Enumerable.Range(0, random.Next(isClosed ? 2 : 1, 5)).Select(_ => 0.15 + random.NextDouble())];
        double opening = isClosed || seed % 7 == 0 ? Tau : 0.5 + 5.7 * random.NextDouble();
        (Medium Medium, AngularElements.Law Law)[] materials = [.. parts.Select<double, (Medium, AngularElements.Law)>(_ =>
        {
            (double a, double b, double c) = (Pow(10, 3 * random.NextDouble()), random.NextDouble(), random.NextDouble());
            (double nu, double yy, double xy) = (-0.3 + 0.78 * b, a * Pow(4, 2 * b - 1), a * Pow(2, 2 * b - 1) * (c - 0.5));
            return components == 1
                ? (new ScalarMedium(a, yy, xy), AngularElements.Fourier(a, yy, xy))
                : (new ElasticMedium(a, 3 - 4 * nu), AngularElements.Hooke(a, 2 * a * nu / (1 - 2 * nu)));
        })];
        Hold Any() => (Hold)random.Next(components == 1 ? 2 : 6);
        return (
            new Junction(
                Tau * random.NextDouble() - PI, parts.Select((part, i) => (opening * part / parts.Sum(), materials[i].Medium)),
                isClosed ? null : (Any(), Any())),
            [.. materials.Select(material => material.Law)]);
    }

    private static IEnumerable<(Polar Point, double Weight, Medium Medium)> Circle(Junction junction, double radius) =>
        junction.Wedges.SelectMany(wedge =>
        {
            var rule = new MathNet.Numerics.Integration.GaussLegendreRule(wedge.Start, wedge.End, 128);
            return rule.Abscissas.Zip(rule.Weights, (angle, weight) =>
                (Polar.Of(new Point(radius * Cos(angle), radius * Sin(angle)), angle), radius * weight, wedge.Medium));
        });

    private static double Pairing(Mode u, Mode v) => Circle(u.Junction, 0.7).Sum(at => at.Weight * (
        Point.Dot(v.At(at.Point).Value, at.Medium.Flux(u.At(at.Point).Gradient) * at.Point.Direction)
        - Point.Dot(u.At(at.Point).Value, at.Medium.Flux(v.At(at.Point).Gradient) * at.Point.Direction)));

    /// <summary>The largest jump of u or its traction between wedges, or miss of a side's condition.</summary>
    private static double Jump(Mode mode)
    {
        Wedge[] wedges = mode.Junction.Wedges;
        double stiffest = wedges.Max(wedge => wedge.Medium.Stiffness);
        double inner = Enumerable.Range(0, wedges.Length - (mode.Junction.Ends is null ? 0 : 1)).Sum(i =>
        {
            var (a, b) = (State(i, wedges[i].End), State((i + 1) % wedges.Length, wedges[(i + 1) % wedges.Length].Start));
            return (a.U - b.U).Length + (a.Traction - b.Traction).Length;
        });
        return mode.Junction.Ends is var (first, last)
            ? inner + Miss(first, 0, wedges[0].Start) + Miss(last, wedges.Length - 1, wedges[^1].End)
            : inner;

        (Point U, Point Traction) State(int wedge, double angle)
        {
            FieldValue field = mode.At(wedge, Polar.OnUnitCircle(angle));
            return (field.Value, 1 / stiffest * (wedges[wedge].Medium.Flux(field.Gradient) * new Point(-Sin(angle), Cos(angle))));
        }

        double Miss(Hold hold, int wedge, double angle)
        {
            (Matrix2 held, (Point u, Point traction)) =
                (Junction.Held(hold, new Point(Cos(angle), Sin(angle))), State(wedge, angle));
            return (held * u).Length + (traction - held * traction).Length;
        }
    }
}
