namespace DslMesh.Generator;

/// <summary>What Algebra and Writing make of one model.</summary>
internal sealed record Translation(string FileName, string Source, EquatableArray<Finding> Findings)
{
    public static Translation Of(DecompositionModel model, CancellationToken cancellationToken)
    {
        List<Finding> findings = [];
        var file = new FileWriter(model);
        bool failed = model.HasErrors;
        for (int i = 0; i < model.Methods.Count; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            MethodModel method = model.Methods[i];
            try
            {
                findings.AddRange(Add(file, method, model.Dimension).SelectMany(part => part.Terms).Where(term => term.KinkOnAxis)
                    .Take(1).Select(term =>
                        new Finding(Rules.KinkOnAxis, i, Written(term.G, method), new([new Notation(method).Of(term.G)]))));
            }
            catch (FormulaException error)
            {
                findings.Add(new Finding(error.Rule, i, Written(error.Node, method), new(error.Arguments)));
                failed = true;
            }
            catch (InsufficientExecutionStackException)
            {
                findings.Add(new Finding(Rules.TooLarge, i, method.Nodes.Count, new([Limits.Nesting])));
                failed = true;
            }
        }

        return new Translation(model.Type.FileName, file.Write(failed), new(findings));
    }

    /// <returns>The method, or each of its components.</returns>
    private static AnalysedMethod[] Add(FileWriter file, MethodModel method, int dimension)
    {
        if (method.Components is null)
        {
            var scalar = new AnalysedMethod(method, dimension);
            file.Add(scalar);
            return [scalar];
        }

        var vector = new AnalysedVector(method, dimension);
        file.Add(vector);
        return vector.Components;
    }

    /// <summary>The node itself if the user wrote it, or else the largest part of it that the user wrote.</summary>
    private static int Written(Expr node, MethodModel method) =>
        node.Id < method.Nodes.Count
            ? node.Id
            : node.Nodes().LastOrDefault(part => part.Id < method.Nodes.Count && !part.IsUniform)?.Id ?? method.Result;
}
