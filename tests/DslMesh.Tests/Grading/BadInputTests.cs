using DslMesh.Tests.Problems;

namespace DslMesh.Tests;

public class BadInputTests
{
    private static readonly Mesh Coarse = Domains.LShape();
    private static readonly LShape U = new();

    [Fact]
    public void ASingularPointOffTheVerticesNamesTheNearest()
    {
        var u = new Cone(new Point(-0.9, 0.8), 0.5);
        Refuses(() => Grading.Unified(Coarse, u, 1, 0.1), "(-0.9, 0.8)", "(-1, 1)");
        Refuses(() => new LagrangeSpace(Coarse, 1).Interpolate(u), "(-0.9, 0.8)", "(-1, 1)");
        Refuses(() => Grading.ToCellCount(Coarse, [new Corner(new Point(-0.9, 0.8), 0.5)], 1, 100), "(-1, 1)");
    }

    [Fact]
    public void AKinkThroughACoarseCellNamesTheMethodAndTheCell() => Refuses(
        () => Grading.Unified(MeshChecks.Mapped(Domains.Square(), p => new Point(p.X + 0.3 * p.Y, p.Y)), new Kellogg(), 1, 0.1),
        "Junction", "cell");

    [Fact]
    public void AJumpBetweenCellsNeedsASlit()
    {
        Refuses(() => new LagrangeSpace(Domains.Square(), 1).Interpolate(new Crack()), "jumps", "cells 0 and", "slit");
        Refuses(() => Grading.ToTolerance(Domains.Square(), U, 1, 0.1), "jumps");
    }

    [Fact]
    public void ArgumentsOutOfRangeAreNamed()
    {
        Refuses(() => Grading.Unified(Domains.Cube(), U, 1, 0.1), "dimension 2", "has 3");
        Refuses(() => Grading.Unified(Coarse, U, 0, 0.1), "degree is 0");
        Refuses(() => new LagrangeSpace(Coarse, 21), "1 to 20");
        Assert.All([0, 1, -0.1, double.NaN], delta => Refuses(() => Grading.PerSingularity(Coarse, U, 1, delta), "δ"));
        Refuses(() => Grading.Unified(Coarse, U, 1, 0.1, gamma: 0), "γ");
        Refuses(() => Grading.ToTolerance(Coarse, U, 1, double.NaN), "tolerance");
        Refuses(() => Grading.ToCellCount(Coarse, U, 1, 5), "already has 6");
        Refuses(() => new Corner(default, -1), "positive");
    }

    [Fact]
    public void MeshesPastALimitAreRefused()
    {
        Refuses(() => Grading.Unified(Coarse, U, 1, 1e-5), "limit is");
        Refuses(() => Grading.Unified(Coarse, U, 3, 0.1, gamma: 0.01), "depth limit", "(0, 0)");
        Refuses(() => Grading.Unified(Coarse, U, 3, 0.1, gamma: 1e-300), "depth limit");
        Refuses(() => Grading.ToCellCount(Coarse, U, 1, int.MaxValue), "limit is");
        Refuses(() => Grading.ToSize(Coarse, _ => 1e-6), "limit is");
        Refuses(() => Grading.ToSize(Coarse, p => 1e-4 * Math.Pow(p.Length, 0.9)), "limit is");
        Refuses(() => Grading.ToSize(Coarse, p => p.Length / 2), "depth limit");
        Refuses(() => Grading.ToSize(Coarse, p => (p - new Point(0.3, 0.4)).Length / 2), "no vertex");
    }

    [Fact]
    public void ValuesThatAreNotNumbersAreRefusedWithTheirPlace()
    {
        Refuses(() => Grading.ToSize(Coarse, p => p.X < 0 ? double.NaN : 0.1), "NaN at (-");
        Refuses(() => new LagrangeSpace(Coarse, 2).Interpolate(new Logarithm()), "at the node");
        Refuses(() => new LagrangeSpace(Coarse, 1).Interpolate(U).ErrorTo(new Logarithm()), "not finite");
    }

    [Fact]
    public void LongCallsReportProgressAndCanBeCancelled()
    {
        var fine = new LagrangeSpace(Coarse.RefineUniformly(11), 1);
        Func<IProgress<double>, CancellationToken, object>[] calls =
        [
            (progress, token) => Grading.Unified(Coarse, U, 1, 0.01, progress: progress, cancellationToken: token),
            (progress, token) => Grading.ToSize(Coarse, _ => 0.01, progress: progress, cancellationToken: token),
            (progress, token) => Grading.ToTolerance(Coarse, U, 1, 0.02, progress: progress, cancellationToken: token),
            (progress, token) => Grading.ToCellCount(Coarse, U, 1, 5000, progress: progress, cancellationToken: token),
            (progress, token) => fine.Interpolate(U, progress, token),
            (progress, token) => new LagrangeSpace(Coarse, 1).Interpolate(U, null, default).ErrorTo(U, progress, token),
        ];
        Assert.All(calls, call =>
        {
            var reports = new Reports();
            call(reports, default);
            Assert.Equal(reports.Order(), reports);
            Assert.Equal(1, reports[^1]);
            Assert.Throws<OperationCanceledException>(() => call(reports, new CancellationToken(true)));
        });
    }

    private static void Refuses(Func<object> call, params string[] words)
    {
        string message = Assert.ThrowsAny<ArgumentException>(call).Message;
        Assert.All(words, word => Assert.Contains(word, message));
    }

    private sealed class Reports : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
