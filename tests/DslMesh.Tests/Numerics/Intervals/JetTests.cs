using System.Numerics;
using DslMesh.CompilerServices;

namespace DslMesh.Tests.Numerics.Intervals;

public class JetTests
{
    private const int Order = 6;

    // Each is analytic within 0.3 of the interval from 0.4 to 0.6.
    private static readonly Dictionary<string, (Func<Jet, Jet> Jet, Func<Complex, Complex> Reference)> Functions = new()
    {
        ["rational"] = (t => (t - 3) * t / (1 + (t * t)), t => (t - 3) * t / (1 + (t * t))),
        ["integer powers"] =
            (t => Jet.Pow(t - 0.5, 3) + Jet.Pow(-t, -2), t => ((t - 0.5) * (t - 0.5) * (t - 0.5)) + (1 / (t * t))),
        ["real powers"] =
            (t => Jet.Pow(t, 2.5) + Jet.Pow(t, t) + Jet.Sqrt(t), t => Complex.Pow(t, 2.5) + Complex.Pow(t, t) + Complex.Sqrt(t)),
        ["roots"] = (t => Jet.Cbrt(-t) + Jet.RootN(t, -4), t => Complex.Pow(t, -0.25) - Complex.Pow(t, 1.0 / 3)),
        ["hypot"] = (t => Jet.Hypot(t, 1 - t), t => Complex.Sqrt((t * t) + ((1 - t) * (1 - t)))),
        ["exp, log"] = (t => Jet.Exp(-t) * Jet.Log(t), t => Complex.Exp(-t) * Complex.Log(t)),
        ["sin, cos"] = (t => Jet.Sin(3 * t) + Jet.Cos(t * t), t => Complex.Sin(3 * t) + Complex.Cos(t * t)),
        ["tan, tanh"] = (t => Jet.Tan(t) + Jet.Tanh(2 * t), t => Complex.Tan(t) + Complex.Tanh(2 * t)),
        ["sinh, cosh"] = (t => Jet.Sinh(t) - (2 * Jet.Cosh(t - 0.5)), t => Complex.Sinh(t) - (2 * Complex.Cosh(t - 0.5))),
        ["asin, acos"] = (t => Jet.Asin(t) + (3 * Jet.Acos(-t)), t => Complex.Asin(t) + (3 * Complex.Acos(-t))),
        ["atan"] = (t => Jet.Atan((2 * t) - 1), t => Complex.Atan((2 * t) - 1)),
        ["asinh"] = (Jet.Asinh, t => Complex.Log(t + Complex.Sqrt((t * t) + 1))),
        ["acosh"] = (t => Jet.Acosh(1 + t), t => Complex.Log(1 + t + Complex.Sqrt(t * (t + 2)))),
        ["atanh"] = (Jet.Atanh, t => Complex.Log((1 + t) / (1 - t)) / 2),
        ["pieces"] = (t => Jet.Abs(-t) * Jet.Min(t, 1) * Jet.Max(t * t, -1) * Jet.CopySign(t, -t), t => -Complex.Pow(t, 5)),
        ["steps"] = (t => ((t + 6) % 2 * Jet.Floor(t + 2)) + Jet.Ceiling(t) + Jet.Round(t / 2) + Jet.Sign(-t), t => 2 * t),
    };

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void CoefficientsMatchCauchysFormulaAndLieInTheEnclosureOfTheirInterval(string name)
    {
        (var function, var reference) = Functions[name];
        Jet onInterval = function(Variable(new(0.4, 0.6)));
        foreach (double at in new[] { 0.41, 0.5, 0.59 })
        {
            AssertMatches(function(Variable(at)), onInterval, z => reference(at + z), radius: 0.2);
        }
    }

    [Fact]
    public void CutoffMatchesCauchysFormulaAcrossItsRamp()
    {
        Jet onRamp = Jet.Cutoff(Variable(new(0, 20)), 1, 11);
        for (double r = 2; r < 10.5; r += 0.73)
        {
            AssertMatches(Jet.Cutoff(Variable(r), 1, 11), onRamp, z => Cauchy.Cutoff(r + z, 1, 11), radius: 0.4);
        }

        Assert.True(double.IsFinite(onRamp.Norm(Order).Upper));
        Assert.Equal(1, Jet.Cutoff(Variable(new(0, 1)), 1, 11).Value);
        Assert.True(Jet.Cutoff(Variable(new(11, 12)), 1, 11).IsZero);
    }

    [Fact]
    public void Atan2RecoversTheAngleInEveryOctant()
    {
        for (double angle = -3.1; angle < 3.14; angle += 0.31)
        {
            Jet t = Variable(angle), recovered = Jet.Atan2(2 * Jet.Sin(t), 2 * Jet.Cos(t));
            AssertMatches(recovered, recovered, z => angle + z, radius: 1);
        }

        Interval acrossCut = Jet.Atan2(Variable(new(-0.1, 0.1)), -1).Value;
        Assert.True(acrossCut.Contains(-Math.PI) && acrossCut.Contains(Math.PI));
    }

    [Fact]
    public void AnUndecidedConditionGivesTheHullOfBothPieces()
    {
        Jet t = Variable(new(-1, 2));
        Jet undecided = Jet.Select(t < 0, -t, 3 * t) + 1, decided = Jet.Select((t < 3) & !(t > 5) | (t < 0), -t, 3 * t);
        Assert.True(undecided.Straddles && undecided[1].Contains(-1) && undecided[1].Contains(3));
        Assert.False(decided.Straddles);
        Assert.Equal(-1, decided[1]);
    }

    [Fact]
    public void AConeKeepsAFiniteSlopeAtItsTip()
    {
        Jet x = Jet.Variable(Monomials.Of(2, 2), 0, new(-1, 1), 1), y = Jet.Variable(Monomials.Of(2, 2), 1, new(-1, 1), 1);
        Jet cone = Jet.Sqrt((9 * (x * x)) + Jet.Pow(y, 2));
        Assert.InRange(cone.Norm(1).Upper, 3, 4.5);
        Assert.Equal(double.PositiveInfinity, cone.Norm(2).Upper);
        Assert.Equal(double.PositiveInfinity, Jet.Cbrt((x * x) + (y * y)).Norm(1).Upper);
    }

    private static Jet Variable(Interval value) => Jet.Variable(Monomials.Of(1, Order), 0, value, 1);

    private static void AssertMatches(Jet atPoint, Jet onInterval, Func<Complex, Complex> reference, double radius)
    {
        for (int n = 0; n <= Order; n++)
        {
            double expected = Cauchy.Coefficient(reference, n, radius, 64).Real, tolerance = 1e-9 * (1 + Math.Abs(expected));
            Assert.Equal(expected, atPoint[n].Lower, tolerance);
            Assert.Equal(expected, atPoint[n].Upper, tolerance);
            Assert.InRange(expected, onInterval[n].Lower - tolerance, onInterval[n].Upper + tolerance);
        }
    }
}
