namespace DslMesh.Benchmarks;

/// <summary>Bisection against ALBERTA: its speed, and the memory that it takes.</summary>
internal abstract class Bisection(string name, int order, double size, double reach, double aim) : Case(name, order)
{
    private const double PeakLimit = 64, PeakAim = 48;

    private int Dimension => Name.EndsWith("2d", StringComparison.Ordinal) ? 2 : 3;

    /// <summary>The variant is another size than the peer's, or empty.</summary>
    public override Figures Measure(string variant)
    {
        double chosen = variant is "" ? size : double.Parse(variant, null);
        Mesh coarse = Dimension == 2 ? Domains.LShape() : Domains.Fichera();
        long heapBefore = GC.GetTotalMemory(forceFullCollection: true), peakBefore = Timing.PeakBytes(), peak = 0;
        var (seconds, mesh) = Timing.BestOfThree(() =>
        {
            Mesh fine = Refine(coarse, chosen);
            peak = peak == 0 ? Timing.PeakBytes() - peakBefore : peak;
            return fine;
        });
        long held = GC.GetTotalMemory(forceFullCollection: true) - heapBefore;
        return new()
        {
            ["seconds"] = seconds,
            ["elements"] = mesh.CellCount,
            ["vertices"] = mesh.VertexCount,
            ["held"] = held,
            ["peak"] = peak,
        };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        Figures? peer = runner.Peer(Name, size);
        Figures ours = runner.Ours();
        double cells = ours["elements"];
        RequireSame("the number of cells", cells, peer?["elements"]);
        RequireSame("the number of vertices", ours["vertices"], peer?["vertices"]);
        double rate = cells / ours["seconds"] / 1e6;
        double? peerRate = peer?["elements_per_s"] / 1e6;
        yield return Row.Speed($"`{Name}`, {cells:N0} cells", "M cells/s", rate, "ALBERTA", peerRate, reach, aim);

        string peerBytes = peer is null ? "" : $"ALBERTA {peer["bytes_per_element"]:F0}";
        yield return Row.AtMost("… bytes a cell, finished", "", ours["held"] / cells, Dimension == 2 ? 64 : 96, "");
        Row peak = Row.AtMost("… bytes a cell, peak", peerBytes, ours["peak"] / cells, PeakLimit, "");
        yield return peak with
        {
            Target = $"{peak.Target}, aim {PeakAim}",
            Verdict = ours["peak"] / cells <= PeakAim ? "aim met" : peak.Verdict,
        };
    }

    protected abstract Mesh Refine(Mesh coarse, double size);
}

internal abstract class Uniform(string name, int order, int bisections, double reach, double aim)
    : Bisection(name, order, bisections, reach, aim)
{
    protected override Mesh Refine(Mesh coarse, double size) => coarse.RefineUniformly((int)size);
}

internal sealed class Uniform2D() : Uniform("uniform2d", 21, bisections: 20, reach: 10, aim: 50);

internal sealed class Uniform3D() : Uniform("uniform3d", 23, bisections: 16, reach: 4, aim: 25);
