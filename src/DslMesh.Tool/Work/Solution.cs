namespace DslMesh.Tool;

/// <summary>A solved problem.</summary>
/// <param name="Equation">The problem.</param>
/// <param name="Numbers">Its numbers, from the mesh on which it was solved.</param>
/// <param name="Components">The solution as it is written, which may lack the deepest cells.</param>
/// <param name="Steps">The solves that led to it, or for a report those with fewer cells. The last is its own.</param>
/// <param name="Uniform">For a report, solves on uniform meshes.</param>
internal sealed record Solution(
    Equation Equation, Numbers Numbers, IReadOnlyList<LagrangeFunction> Components, SolveStep[] Steps, SolveStep[] Uniform)
{
    public SolveStep Final => Steps[^1];

    /// <summary>u, or the length of a vector at each node.</summary>
    public LagrangeFunction Field => field ??= Components is [var only] ? only : Components[0].Space.FromValues(
        [.. Enumerable.Range(0, Components[0].Space.NodeCount)
            .Select(node => Components.Aggregate(0.0, (length, part) => double.Hypot(length, part.Values[node])))]);

    public string FieldName => Components.Count == 1 ? "u" : "|u|";

    public (double Least, double Most) Range => (Field.NodalValues.Min(), Field.NodalValues.Max());
}
