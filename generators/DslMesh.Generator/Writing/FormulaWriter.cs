namespace DslMesh.Generator;

/// <summary>Writes the class that evaluates and bounds one marked method.</summary>
internal sealed class FormulaWriter
{
    /// <summary>
    /// Stands for the name of the class, which is chosen when it is known whether another method has the same code.
    /// </summary>
    public const string ClassName = "\u0001";

    private readonly AnalysedMethod method;
    private readonly Fields fields;
    private readonly CodeWriter members = new();
    private readonly Dictionary<(Dialect, Expr), string> functions = [];

    public FormulaWriter(AnalysedMethod method, int maxDegree, bool passesLiterals)
    {
        this.method = method;
        fields = new Fields(method.Model, passesLiterals);
        var kernels = new KernelMethods(members, fields, method.Breaks);
        kernels.Write("Value", method.Kernels.Select(kernel => Outputs(kernel, withGradient: false)));
        kernels.Write("Gradient", method.Kernels.Select(kernel => Outputs(kernel, withGradient: true)));
        kernels.Write("Laplacian", method.Kernels.Select(kernel => (Output[])[Output.Whole("Value", kernel.Laplacian)]));
        kernels.Write("Hessian", method.Kernels.Select(kernel => Kernel.Entries(method.Dimension).Select(
            (entry, i) => Output.Part($"h{"xyz"[entry.Row]}{"xyz"[entry.Column]}", "Value", i, kernel.Hessian[i]))));
        Breaks();
        Text = Class("Formula", fields, new ConstructorWriter(method, fields, Function).Write(maxDegree, kernels), members);
    }

    public string Text { get; }

    /// <summary>The inputs and constants that the constructor takes, after the name and the frame.</summary>
    public IReadOnlyList<Expr> Parameters => fields.Parameters;

    /// <summary>Puts a class together, once its members have asked for all the fields that they need.</summary>
    public static string Class(string parent, Fields fields, string constructor, CodeWriter members)
    {
        var writer = new CodeWriter();
        writer.Block($"file sealed class {ClassName} : {parent}", () =>
        {
            foreach (Expr field in fields.Parameters.Concat(fields.Computed))
            {
                writer.Line($"private readonly {Dialect.Scalar.TypeOf(field)} {fields.NameOf(field)};");
            }

            writer.Gap();
            writer.Lines(constructor);
            writer.Gap();
            writer.Lines(members.ToString());
        });
        return writer.ToString();
    }

    private static IEnumerable<Output> Outputs(Kernel kernel, bool withGradient) =>
        Output.Of(kernel, withGradient).Select(output => Output.Whole(output.Buffer, output.Sum));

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
