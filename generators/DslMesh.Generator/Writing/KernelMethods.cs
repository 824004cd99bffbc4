namespace DslMesh.Generator;

/// <summary>A sum that a kernel adds to.</summary>
/// <param name="Name">The local that holds its buffer.</param>
/// <param name="Buffer">The code for the buffer.</param>
/// <param name="Sum">What is added.</param>
internal sealed record Output(string Name, string Buffer, Expr Sum)
{
    public static Output Whole(string buffer, Expr sum) => new(buffer.ToLowerInvariant(), "p." + buffer, sum);

    public static Output Part(string name, string buffer, int part, Expr sum) =>
        new(name, $"block.Part(p.{buffer}, {Literal.Of(part)})", sum);

    /// <summary>The value, and the gradient if it is wanted, each with the name of its buffer in the site.</summary>
    public static IEnumerable<(string Buffer, Expr Sum)> Of(Kernel kernel, bool withGradient) =>
        [("Value", kernel.Value),
            .. kernel.Gradient.Where(_ => withGradient).Select((slope, axis) => ("G" + "xyz"[axis], slope))];
}

/// <summary>Writes the methods of a formula's class that run on vector lanes.</summary>
internal sealed class KernelMethods(CodeWriter members, Fields fields, List<Expr> breaks)
{
    private const string Optimised = "[MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]\n";
    private const string Signature = "<T>(Block<T> block, in Site<T> p)", Lanes = "where T : unmanaged, ILanes<T>";

    private readonly List<Expr> sums = [];
    private int buffers;

    /// <summary>Overrides the method for one quantity, with a private method for each kernel if there are several.</summary>
    public void Write(string quantity, IEnumerable<IEnumerable<Output>> outputs)
    {
        List<Output[]> kernels = [.. outputs.Select(kernel => kernel.ToArray())];
        members.Gap();
        if (kernels is [var only])
        {
            members.Block($"{Optimised}public override void {quantity}{Signature}", () => Body(only));
            return;
        }

        string[] names = [.. kernels.Select((_, i) => quantity + Literal.Of(i + 1))];
        members.Block(
            $"public override void {quantity}{Signature}",
            () => Array.ForEach(names, name => members.Line($"{name}(block, p);")));
        for (int i = 0; i < names.Length; i++)
        {
            members.Gap();
            members.Block($"{Optimised}private void {names[i]}{Signature} {Lanes}", () => Body(kernels[i]));
        }
    }

    /// <summary>The statement that tells the runtime what the kernels need, along with other traits that hold.</summary>
    public string Describe(params (string Name, bool Holds)[] others)
    {
        List<Op> used = [.. Expr.Below(sums).Select(node => node.Op)];
        bool isPolar = used.Any(op => op is Op.R or Op.PowerOfR);
        (string Name, bool Holds)[] traits =
        [
            ("Theta", used.Contains(Op.Theta)),
            ("Phi", used.Contains(Op.Phi)),
            ("LocalDirection", used.Any(op => op is >= Op.LocalX and <= Op.LocalZ)),
            ("Position", used.Any(op => op is >= Op.X and <= Op.Z)),
            ("NoLength", isPolar && !used.Contains(Op.R)),
            ("NoLogarithm", isPolar && !used.Contains(Op.LogR) && !used.Contains(Op.PowerOfR)),
            .. others,
        ];
        IEnumerable<string> holding = traits.Where(trait => trait.Holds).Select(trait => "FormulaTraits." + trait.Name);
        return $"Describe({string.Join(" | ", holding.DefaultIfEmpty("FormulaTraits.None"))}, buffers: {Literal.Of(buffers)});";
    }

    private void Body(Output[] outputs)
    {
        var writer = new KernelWriter(members, fields, breaks);
        writer.Write(outputs);
        buffers = Math.Max(buffers, writer.Buffers);
        sums.AddRange(outputs.Select(output => output.Sum));
    }
}
