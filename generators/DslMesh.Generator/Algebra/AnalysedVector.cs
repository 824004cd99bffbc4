namespace DslMesh.Generator;

/// <summary>
/// A method that returns a vector. Its components lie in one graph, so that what they have in common is one node.
/// </summary>
internal sealed class AnalysedVector
{
    /// <exception cref="FormulaException">A component breaks a rule.</exception>
    public AnalysedVector(MethodModel model, int dimension)
    {
        var graph = new Graph();
        Components =
            [.. model.Components!.Select(result => new AnalysedMethod(model with { Result = result }, dimension, graph))];
        Kernels =
        [
            .. Kernel.InGroups(
                    Components.Max(component => component.PartCount),
                    parts => [.. Components.Select(component => component.KernelOf(parts))])
                .Select(kernels => kernels.Select((kernel, axis) => kernel.Select(Components[axis].ForLanes)).ToArray()),
        ];
    }

    public AnalysedMethod[] Components { get; }

    /// <summary>The kernels whose sum is the field, each with a part for every component.</summary>
    public List<Kernel[]> Kernels { get; }
}
