namespace DslMesh.Generator;

/// <summary>Writes the class that evaluates all components of a vector method in one kernel.</summary>
internal static class VectorFormulaWriter
{
    /// <returns>The class, and the inputs and constants that its constructor takes before the components.</returns>
    public static (string Text, IReadOnlyList<Expr> Parameters) Write(AnalysedVector vector, bool passesLiterals)
    {
        var members = new CodeWriter();
        var fields = new Fields(vector.Components[0].Model, passesLiterals);
        var kernels = new KernelMethods(members, fields, breaks: []);
        kernels.Write("Value", vector.Kernels.Select(components => Outputs(components, withGradient: false)));
        kernels.Write("Gradient", vector.Kernels.Select(components => Outputs(components, withGradient: true)));

        var body = new CodeWriter();
        fields.Assign(body, wanted: []);
        body.Line(kernels.Describe());
        string parameters = string.Concat(fields.Parameters.Select(parameter => $"double {fields.NameOf(parameter)}, "));
        var constructor = new CodeWriter();
        constructor.Block(
            $"public {FormulaWriter.ClassName}({parameters}params Formula[] components)\n    : base(components)",
            () => constructor.Lines(body.ToString()));
        return (FormulaWriter.Class("VectorFormula", fields, constructor.ToString(), members), fields.Parameters);
    }

    private static IEnumerable<Output> Outputs(Kernel[] components, bool withGradient) =>
        components.SelectMany((kernel, axis) => Output.Of(kernel, withGradient).Select(
            output => Output.Part(output.Buffer.ToLowerInvariant() + Literal.Of(axis), output.Buffer, axis, output.Sum)));
}
