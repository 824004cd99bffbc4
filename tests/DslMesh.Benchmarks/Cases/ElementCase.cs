namespace DslMesh.Benchmarks;

/// <summary>Work against DOLFINx: on a bisected mesh, on DOLFINx's very mesh, and on two threads.</summary>
internal abstract class ElementCase(string name, int order, int squares) : Case(name, order)
{
    protected static Reentrant U { get; } = new();

    public sealed override Figures Measure(string variant)
    {
        Parallelism.MaxThreads = variant == "threads" ? 2 : 1;
        return Measure(() => variant == "given" ? PeerMeshes.Given(squares) : PeerMeshes.Bisected(squares));
    }

    public sealed override IEnumerable<Row> Compare(Runner runner)
    {
        Figures? peer = runner.Peer(Name, squares);
        Figures bisected = runner.Ours(), given = runner.Ours("given");
        (Figures one, Figures two) = runner.OursInTurn("", "threads");
        RequireSame("the number of cells", bisected["elements"], peer?["elements"]);
        RequireSame("the number of cells of the given mesh", given["elements"], peer?["elements"]);
        RequireSame("the result on two threads", two["hash"], one["hash"]);
        yield return Speed($"`{Name}`, {Describe(bisected)}", bisected, peer);
        yield return Speed("… on the peer's mesh as the coarse mesh", given, peer);
        yield return TwoThreads(one, two);
    }

    /// <summary>A number that changes with any bit of the values, and survives JSON.</summary>
    protected static double Hash(ReadOnlySpan<double> values)
    {
        ulong hash = 0;
        foreach (double value in values)
        {
            hash = (ulong.RotateLeft(hash, 5) ^ BitConverter.DoubleToUInt64Bits(value)) * 0x9E3779B97F4A7C15;
        }

        return hash >> 11;
    }

    /// <summary>Gives at least "seconds", "elements" and "hash".</summary>
    protected abstract Figures Measure(Func<Mesh> newMesh);

    protected abstract string Describe(Figures ours);

    protected abstract Row Speed(string work, Figures ours, Figures? peer);

    protected virtual Row TwoThreads(Figures one, Figures two) =>
        Row.TwoThreads("… on two threads", one["seconds"], two["seconds"]);
}
