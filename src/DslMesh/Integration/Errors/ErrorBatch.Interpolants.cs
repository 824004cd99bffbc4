using System.Diagnostics;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

// The fast path of greedy grading: whole straight cells, on which the polynomial is the interpolant of u.
internal sealed unsafe partial class ErrorBatch<TDim>
{
    /// <summary>Whether the batch finds the nodal values itself. It then has no roughness.</summary>
    public bool Interpolates { get; init; }

    /// <summary>Whether a cell can join those in the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(LocalFormula formula, in Point home) =>
        Count == 0 || (Count < capacity && formula == Formula && home == Home);

    /// <summary>Adds a cell whose corners are measured from the home.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddCell(LocalFormula formula, in Point home, in Simplex corners)
    {
        Debug.Assert(Interpolates && Takes(formula, home));
        if (Count == 0)
        {
            Start(formula, home, null);
        }

        AddCorners(default, corners);
    }

    /// <summary>The least and the largest nodal value in a cell of the last integration, times the gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Low, double High) Range(int piece)
    {
        (double low, double high) = (0, 0);
        for (double* value = inputs + capacity + piece; value < inputs + nodes * capacity; value += capacity)
        {
            (low, high) = (double.MinNative(low, *value), double.MaxNative(high, *value));
        }

        return (inputs[piece] + low, inputs[piece] + high);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Interpolate<T>(int pieces)
        where T : unmanaged, ILanes<T>
    {
        // The nodes borrow the planes of the rule's points.
        Debug.Assert(nodes <= rule.Points.Count && !IsCurved);
        int length = pieces * nodes, row = capacity / T.Count;
        PlacePoints<T>(pieces, rule.Element.Positions);
        Formula.Values(
            Home, new(points, length), new(points + length, length), new(points + 2 * length, D == 2 ? 0 : length),
            new(samples, length));
        for (int group = 0; group < pieces / T.Count; group++)
        {
            T* from = (T*)samples + group * nodes, to = (T*)inputs + group;
            *to = *from;
            for (int node = 1; node < nodes; node++)
            {
                to[node * row] = from[node] - *from;
            }
        }
    }
}
