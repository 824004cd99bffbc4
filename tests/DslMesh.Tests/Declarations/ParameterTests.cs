using static DslMesh.Tests.Declarations.Gallery;

namespace DslMesh.Tests.Declarations;

public class ParameterTests
{
    [Fact]
    public void PrimaryConstructorsCheckTheirParameters()
    {
        Refused(() => new Wedge(-Math.PI), "Wedge.Corner", "gamma is -1");
        Refused(() => new Wedge(0), "Wedge.Corner", "gamma is Infinity");
        Refused(() => new Cone(double.NaN, default), "Cone.Term", "gamma is NaN");
        Refused(() => new Cone(1, new Point(0, 0, 1)), "Cone.Term", "is 3D");
        Refused(() => new Tip(default, -2), "Tip.Term", "gamma is -2");
        Refused(() => new Tip(default, 0.5, Inner: 2, Outer: 1), "Tip.Term", "inner = 2 and outer = 1");
        Refused(() => new Ridge(1), "Ridge.Term", "g jumps from 1 to 1.68169 at theta = 1");
        Refused(() => new Kellogg(0, default), "Kellogg.Checkerboard", "gamma is 0");
        Refused(() => new Choices((Mode)7, "", 1, 1, null), "Choices.ByMode", "throws");
    }

    [Fact]
    public void OtherValuesAreCheckedOnFirstUseOrOnRequest()
    {
        var unused = new Assigned(-2);
        Refused(() => unused.Terms, "Assigned.Term", "gamma is -2");
        Refused(() => new Assigned(-2, check: true), "Assigned.Term", "gamma is -2");
        Refused(() => (new Tip(default, 0.5) with { Inner = 2 }).Terms, "Tip.Term", "inner = 2 and outer = 0.75");
        Refused(() => new Tip(default, 0.5) { Strength = double.PositiveInfinity }.Terms, "Tip.Term", "Strength = Infinity");
        Refused(() => default(Cone).Terms, "Cone.Term", "gamma is 0");
    }

    [Fact]
    public void RecordsKeepTheirEqualityAndFollowWith()
    {
        var tip = new Tip(default, 0.5);
        double before = tip.Value(0.04, 0);
        Assert.Equal(new Tip(default, 0.5), tip);
        Assert.Equal((0.2, 0.04), (Math.Round(before, 14), Math.Round((tip with { Gamma = 1 }).Value(0.04, 0), 14)));

        var ridge = new Ridge(Math.PI);
        Assert.Single(ridge.Terms);
        ridge.Corner = 1;
        Refused(() => ridge.Terms, "Ridge.Term", "jumps");
    }

    [Fact]
    public void WhatDoesNotDependOnThePointIsComputedOnce()
    {
        var u = new Choices(Mode.Opening, "some", 2, 1, [1, 2]);
        Parallel.For(0, 64, i => u.Gradient(i, 1));
        Assert.Equal(1, u.Solves);
    }

    [Fact]
    public void ASumHasTheTermsAndTheValuesOfItsParts()
    {
        Tip[] tips = [.. Enumerable.Range(0, 1000).Select(i => new Tip(new Frame(i % 40, i / 40, i), 0.5))];
        IDecomposition sum = Decompositions.Sum(tips);
        Assert.Equal(tips.Select(tip => tip.At.Center), sum.Terms.Select(term => term.Center));
        Assert.Equal(tips.Sum(tip => tip.Value(3.4, 7.5)), sum.Value(3.4, 7.5), 1e-15);
        Refused(() => Decompositions.Sum(new LShape(), new Harmonics()), "part 1 is 3D");
        Refused(() => Decompositions.Sum(), "at least one");
    }

    [Fact]
    public void FramesAreOrthonormalOrRefused()
    {
        var frame = new Frame(default, axis: new Point(0, 0, -2), meridian: new Point(0, 3, 4));
        Assert.Equal((new Point(0, 1), new Point(0, 0, -1)), (frame.Meridian, frame.Axis));
        Assert.Equal(new Point(0, 1), new Frame(default, axis: new Point(5, 0)).Meridian);
        Assert.Equal(default, new Frame(0, 0));
        Refused(() => new Frame(default, new Point(1, 1), new Point(2, 2)), "parallel");
        Refused(() => new Frame(default, axis: default), "zero vector");
        Refused(() => new Frame(double.NaN, 0), "finite");
    }

    [Fact]
    public void TheCutoffIsItsDefinition()
    {
        Assert.All((double[])[-1, 1, 1.01, 1.7, 2, 2.99, 3, 9], r =>
            Assert.Equal(F((3 - r) / 2) / (F((r - 1) / 2) + F((3 - r) / 2)), Cutoff.Smooth(r, 1, 3), 1e-15));
        Refused(() => Cutoff.Smooth(0, 1, 1), "inner < outer");

        static double F(double s) => s > 0 ? Math.Exp(-1 / s) : 0;
    }

    private static void Refused(Func<object> action, params string[] words)
    {
        string message = Assert.Throws<ArgumentException>(action).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }
}
