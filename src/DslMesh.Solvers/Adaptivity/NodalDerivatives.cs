using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The gradient and the Laplacian of a polynomial on a cell, as values at the cell's nodes.</summary>
internal sealed class NodalDerivatives
{
    private static readonly ConcurrentDictionary<LagrangeElement, NodalDerivatives> Known = [];

    // For each node and each edge from corner 0, the derivative of each basis function.
    private readonly double[] slopes;

    private NodalDerivatives(LagrangeElement element)
    {
        int block = element.Dimension * element.NodeCount;
        slopes = new double[element.NodeCount * block];
        for (int node = 0; node < element.NodeCount; node++)
        {
            element.Evaluate(element.Position(node), new double[element.NodeCount], slopes.AsSpan(node * block, block));
        }
    }

    public static NodalDerivatives Of(LagrangeElement element) =>
        Known.GetOrAdd(element, static key => new NodalDerivatives(key));

    /// <param name="values">The nodal values.</param>
    /// <param name="normals">The gradients of the barycentric coordinates.</param>
    /// <param name="gradients">Receives the gradient at each node.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gradients<TDim>(ReadOnlySpan<double> values, in Simplex normals, Span<Point> gradients)
        where TDim : struct, IDimension
    {
        for (int node = 0; node < gradients.Length; node++)
        {
            Point along = Spans.Dots<TDim>(values, slopes.AsSpan(node * TDim.Value * values.Length));
            gradients[node] = along.X * normals[1] + along.Y * normals[2] + along.Z * normals[3];
        }
    }

    /// <summary>The divergence of a field given at the nodes, times a length that keeps it in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Divergences<TDim>(ReadOnlySpan<Point> field, in Simplex normals, double length, Span<double> divergences)
        where TDim : struct, IDimension
    {
        Span<double> components = stackalloc double[TDim.Value * field.Length];
        for (int edge = 0, at = 0; edge < TDim.Value; edge++)
        {
            foreach (Point vector in field)
            {
                components[at++] = Point.Dot(vector, length * normals[edge + 1]);
            }
        }

        for (int node = 0; node < divergences.Length; node++)
        {
            divergences[node] = Spans.Dot(components, slopes.AsSpan(node * components.Length));
        }
    }
}
