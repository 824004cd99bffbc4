using static System.Math;
using static DslMesh.Tests.Declarations.Gallery;

namespace DslMesh.Tests.Declarations;

public partial class CellTests
{
    private static readonly Point[] AboveCut = [new(0, 0), new(1, 0), new(1, 1)], BelowCut = [new(0, 0), new(1, 0), new(1, -1)];
    private static readonly Point[] AcrossCut = [new(0, 0), new(1, -1), new(1, 1)];

    [Fact]
    public void TheCellDecidesTheBranchOfTheta()
    {
        LocalFormulas crack = Local(new Tip(default, 0.5, 5, 6));
        foreach (double y in (double[])[-1e-17, 0, 1e-17])
        {
            Assert.Equal((0.5, -0.5), (Value(crack.On(AboveCut, 0), new(0.25, y)), Value(crack.On(BelowCut, 1), new(0.25, y))));
        }
    }

    [Fact]
    public void TheCellDecidesThePiece()
    {
        LocalFormulas kink = Local(new Roof());
        Point[] left = [new(0, 0), new(0, 1), new(-1, 0)], right = [new(0, 0), new(0, 1), new(1, 0)];
        foreach (double x in (double[])[-1e-17, 0, 1e-17])
        {
            kink.On(left, 0).At(Quantity.Gradient, default, new(x, 0.5), out Point fromLeft);
            kink.On(right, 1).At(Quantity.Gradient, default, new(x, 0.5), out Point fromRight);
            Assert.Equal((-1, 1), (Round(fromLeft.X, 12), Round(fromRight.X, 12)));
        }
    }

    [Fact]
    public void TheCellDecidesTheBranchOfAnAtan2()
    {
        LocalFormulas angle = Local(new Angle());
        Point[] above = [new(-1, 0), new(-2, 0), new(-1, 1)], below = [new(-1, 0), new(-2, 0), new(-1, -1)];
        Assert.Equal(PI, Value(angle.On(above, 0), new(-1.5, -1e-17)), 1e-15);
        Assert.Equal(-PI, Value(angle.On(below, 1), new(-1.5, 1e-17)), 1e-15);
        Assert.False(angle.On([new(1, -1), new(2, 0), new(1, 1)], 2).HasInnerBreak);
        Refused(new Angle(), [new(-1, -1), new(-2, 0), new(-1, 1)], "Angle.Part has a jump");
    }

    [Fact]
    public void OffsetsKeepTheirDigitsAtASnappedCentre()
    {
        var vertex = new Point(5, 7);
        var local = new LocalFormulas(new Cone(0.1, new Point(5 + 1e-12, 7)), _ => vertex);
        double[] value = [0];
        local.On([.. AboveCut.Select(corner => corner + vertex)], 0).Values(vertex, [3e-290], [4e-290], [], value);
        Assert.Equal(1, value[0] / Pow(5e-290, 0.1), 1e-14);
    }

    [Theory]
    [InlineData(0, 0, 0, 1)]
    [InlineData(5, 7, 1, 1)]
    [InlineData(-3e5, 1e6, 2.5, 1e-2)]
    [InlineData(1e-9, 0, -4, 1e-12)]
    public void BreaksAlongFacesPassWhereverTheMeshLies(double x, double y, double direction, double size)
    {
        LocalFormulas kellogg = Local(new Kellogg(0.1, new Frame(x, y, direction)));
        LocalFormula[] formulas = [.. Enumerable.Range(0, 8).Select(i => kellogg.On([new(x, y), Corner(i), Corner(i + 1)], i))];
        Assert.Equal(4, formulas.Distinct().Count());
        Assert.DoesNotContain(formulas, formula => formula.HasInnerBreak);

        Point Corner(int i) => new(x + (size * Cos(direction + (i * PI / 4))), y + (size * Sin(direction + (i * PI / 4))));
    }

    [Fact]
    public void AJumpOrAKinkThroughACellIsRefusedByName()
    {
        Refused(new Wedge(1.5 * PI), AcrossCut, "Wedge.Corner has a jump on its cut");
        Refused(new Wedge(2 * PI), AcrossCut, "Wedge.Corner has a kink on its cut");
        Refused(new Tip(default, 0.5, 1e-4, 2e-4), AcrossCut, "Tip.Term has a jump on its cut");
        Refused(new Kellogg(0.1, default), [new(0, 0), new(1, 1), new(-1, 2)],
            "Kellogg.Checkerboard has a kink at its break θ <= π/2");
        Refused(new Roof(), [new(-1, 0), new(0.01, 0), new(-1, 1)], "Roof.Part has a kink at its break x < 0");
        Refused(new Cap(1), [new(0, 0), new(1, 0), new(0, 1)], "Cap.Part has a kink");
        Refused(new Cap(2), [new(0, 0), new(1, 0), new(0, 1)], "Cap.Part has a jump of its second derivatives");
        Refused(new KinkOnAxis(), [new(-0.2, 0.2, 1), new(0.3, -0.1, 1), new(0.1, 0.1, 2), new(0.4, 0.4, 1)],
            "KinkOnAxis.Angles has a kink on its cut");
    }

    [Fact]
    public void HarmlessBreaksThroughACellPass()
    {
        Point[] farAlongCut = [new(2, 0), new(3, -1), new(3, 1)];
        Assert.False(Local(new Wedge(PI / 2)).On(AcrossCut, 0).HasInnerBreak);
        Assert.False(Local(new Powers()).On(AcrossCut, 0).HasInnerBreak);
        Assert.Equal(0, Value(Local(new Tip(default, 0.5)).On(farAlongCut, 0), new(2.5, 0.1)));

        LocalFormula smooth = Local(new Cap(4)).On([new(0, 0), new(1, 0), new(0, 1)], 0);
        Assert.True(smooth.HasInnerBreak);
        Assert.Equal((1, 0), (Round(Value(smooth, new(0.31, 0.22)), 12), Value(smooth, new(0.5, 0.4))));
    }

    [Fact]
    public void EvaluationAllocatesNothing()
    {
        LocalFormula formula = Local(new LShape()).On(AboveCut, 0);
        double[] x = [.. Enumerable.Range(1, 999).Select(i => i / 1000.0)], value = new double[999], dx = new double[999],
            dy = new double[999];
        formula.Gradients(default, x, x, [], value, dx, dy, []);
        long before = GC.GetAllocatedBytesForCurrentThread();
        formula.Gradients(default, x, x, [], value, dx, dy, []);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static LocalFormulas Local(IDecomposition u) => new(u, center => center);

    private static double Value(LocalFormula formula, Point p) => formula.At(Quantity.Value, default, p, out _);

    private static void Refused(IDecomposition u, Point[] cell, string words)
    {
        string message = Assert.Throws<ArgumentException>(() => Local(u).On(cell, 17)).Message;
        Assert.Contains(words, message, StringComparison.Ordinal);
        Assert.Contains("coarse cell 17", message, StringComparison.Ordinal);
    }

    [Decomposition]
    private sealed partial class Angle
    {
        [Regular]
        private static double Part(double x, double y) => Atan2(y, x);
    }

    [Decomposition]
    private sealed partial class Roof
    {
        [Regular]
        private static double Part(double x) => Abs(x) + (x > 0 ? Pow(x, 2.5) : 0);
    }

    /// <summary>A bump on a disc so small that it lies between the samples of a cell.</summary>
    [Decomposition]
    private sealed partial class Cap(int power)
    {
        [Regular]
        private double Part(double x, double y) => Pow(Max(0, 1 - ((Pow(x - 0.31, 2) + Pow(y - 0.22, 2)) / 1e-4)), power);
    }
}
