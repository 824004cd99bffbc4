using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Combines decompositions at run time.</summary>
public static class Decompositions
{
    /// <summary>The sum of decompositions of one dimension, such as one class placed at many points by its Frame.</summary>
    /// <param name="parts">At least one decomposition.</param>
    /// <returns>A decomposition with the terms of all parts, in order, and the smallest of their values of MaxDegree.</returns>
    /// <exception cref="ArgumentException">There is no part, a part is null, or the dimensions differ.</exception>
    public static IDecomposition Sum(params IEnumerable<IDecomposition> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        CompiledDecomposition[] compiled =
        [
            .. parts.Select(
                (part, i) => part?.Compiled ?? throw new ArgumentException($"Part {i} of the sum is null.", nameof(parts))),
        ];
        if (compiled.Length == 0)
        {
            throw new ArgumentException("A sum needs at least one decomposition, to have a dimension.", nameof(parts));
        }

        int dimension = compiled[0].Dimension;
        int other = Array.FindIndex(compiled, part => part.Dimension != dimension);
        if (other >= 0)
        {
            throw new ArgumentException(
                $"Part 0 of the sum is {dimension}D, but part {other} is {compiled[other].Dimension}D. Give all parts "
                + "one Dimension.",
                nameof(parts));
        }

        return new CompiledDecomposition(
            dimension, compiled.Min(part => part.MaxDegree), [.. compiled.SelectMany(part => part.Formulas)]);
    }
}
