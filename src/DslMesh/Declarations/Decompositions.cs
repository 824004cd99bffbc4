using System.Runtime.CompilerServices;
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

    /// <summary>The sum of vector fields of one dimension, such as the fields of several crack tips.</summary>
    /// <param name="parts">At least one field.</param>
    /// <exception cref="ArgumentException">There is no part, a part is null, or the dimensions differ.</exception>
    [OverloadResolutionPriority(-1)]
    public static IVectorDecomposition Sum(params IEnumerable<IVectorDecomposition> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        CompiledVectorDecomposition?[] compiled = [.. parts.Select(part => part?.Compiled)];
        IDecomposition first = Component(0);
        return new CompiledVectorDecomposition(
            [first, .. Enumerable.Range(1, first.Dimension - 1).Select(Component)],
            compiled.All(part => part!.Formulas is not null) ? [.. compiled.SelectMany(part => part!.Formulas!)] : null);

        IDecomposition Component(int axis) => Sum(compiled.Select(part => part?.Components[axis]!));
    }

    /// <summary>The vector field with the given components.</summary>
    /// <param name="components">Two decompositions in 2D, or three in 3D.</param>
    /// <exception cref="ArgumentException">A component is null, or their number is not their dimension.</exception>
    public static IVectorDecomposition Vector(params IEnumerable<IDecomposition> components)
    {
        ArgumentNullException.ThrowIfNull(components);
        IDecomposition[] all = [.. components];
        return all.Length > 0 && all.All(component => component?.Dimension == all.Length)
            ? new CompiledVectorDecomposition([.. all.Select(component => component.Compiled)], formulas: null)
            : throw new ArgumentException(
                $"A vector field needs two 2D components or three 3D ones, but has {all.Length}: "
                + $"[{string.Join(", ", all.Select(component => component is null ? "null" : $"{component.Dimension}D"))}].",
                nameof(components));
    }
}
