namespace DslMesh.Generator;

/// <summary>Writes the class that evaluates and bounds one marked method.</summary>
internal sealed class FormulaWriter
{
    /// <summary>
    /// Stands for the name of the class, which is chosen when it is known whether another method has the same code.
    /// </summary>
    public const string ClassName = "\u0001";

    private const string Lanes = "where T : unmanaged, ILanes<T>";

    private readonly AnalysedMethod method;
    private readonly Fields fields;
    private readonly CodeWriter members = new();
    private readonly Dictionary<(Dialect, Expr), string> functions = [];
    private int buffers;

    public FormulaWriter(AnalysedMethod method, int maxDegree, bool passesLiterals)
    {
        this.method = method;
        fields = new Fields(method.Model, passesLiterals);
        Kernels("Value", kernel => [("Value", kernel.Value)]);
        Kernels("Gradient",
            kernel => [("Value", kernel.Value), .. kernel.Gradient.Select((component, i) => ("G" + "xyz"[i], component))]);
        Kernels("Laplacian", kernel => [("Value", kernel.Laplacian)]);
        Breaks();

        var constructor = new ConstructorWriter(method, fields, Function);
        string setUp = constructor.Write(maxDegree, buffers);
        var writer = new CodeWriter();
        writer.Block($"file sealed class {ClassName} : Formula", () =>
        {
            foreach (Expr field in fields.Parameters.Concat(fields.Computed))
            {
                writer.Line($"private readonly {Dialect.Scalar.TypeOf(field)} {fields.NameOf(field)};");
            }

            writer.Gap();
            writer.Lines(setUp);
            writer.Gap();
            writer.Lines(members.ToString());
        });
        Text = writer.ToString();
    }

    public string Text { get; }

    /// <summary>The inputs and constants that the constructor takes, after the name and the frame.</summary>
    public IReadOnlyList<Expr> Parameters => fields.Parameters;

    private void Kernels(string quantity, Func<Kernel, List<(string, Expr)>> outputs)
    {
        const string Optimised = "[MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]\n";
        const string Signature = "<T>(Block<T> block, in Site<T> p)";
        members.Gap();
        if (method.Kernels is [var only])
        {
            members.Block($"{Optimised}public override void {quantity}{Signature}", () => Body(only));
            return;
        }

        string[] names = [.. method.Kernels.Select((_, i) => quantity + Literal.Of(i + 1))];
        members.Block(
            $"public override void {quantity}{Signature}",
            () => Array.ForEach(names, name => members.Line($"{name}(block, p);")));
        for (int i = 0; i < names.Length; i++)
        {
            members.Gap();
            members.Block($"{Optimised}private void {names[i]}{Signature} {Lanes}", () => Body(method.Kernels[i]));
        }

        void Body(Kernel kernel)
        {
            var writer = new KernelWriter(members, fields, method.Breaks);
            writer.Write(outputs(kernel));
            buffers = Math.Max(buffers, writer.Buffers);
        }
    }

    private void Breaks()
    {
        if (method.Breaks.Count > 0)
        {
            members.Gap();
            members.Block("public override void Sides(in SamplePoint p, Span<double> sides)", () =>
            {
                string[] sides =
                    Statements.Write(members, [.. method.Breaks.Select(test => test[0] - test[1])], Dialect.Scalar, Given);
                for (int i = 0; i < sides.Length; i++)
                {
                    members.Line($"sides[{Literal.Of(i)}] = {sides[i]};");
                }
            });
        }
    }

    private Code? Given(Expr node) => fields.Read(node) ?? (node.Operands.Length == 0 ? new Code($"p.{node.Op}") : null);

    /// <summary>The name of a method that computes a node at one point, in doubles or in jets.</summary>
    private string Function(string prefix, Dialect dialect, Expr node)
    {
        if (!functions.TryGetValue((dialect, node), out string? name))
        {
            functions[(dialect, node)] = name = prefix + Literal.Of(functions.Count + 1);
            members.Gap();
            members.Block(
                dialect == Dialect.Jets ? $"private Jet {name}(JetPoint p)" : $"private double {name}(SamplePoint p)",
                () => members.Line($"return {Statements.Write(members, [node], dialect, Given)[0]};"));
        }

        return name;
    }
}
