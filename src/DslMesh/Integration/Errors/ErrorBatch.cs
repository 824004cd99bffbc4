using System.Diagnostics;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// ∫ e², ∫ |∇e|² and a roughness for each piece, where e is u less a polynomial. The inputs are its value at node 0, and at each
/// other node less that.
/// </summary>
/// <param name="rule">The rule.</param>
/// <param name="shape">How the pieces may be curved.</param>
/// <param name="gain">The error counts times this.</param>
/// <param name="projection">The <see cref="PieceRule.Projection"/> that the roughness is left by; empty for none.</param>
internal sealed unsafe partial class ErrorBatch<TDim>(PieceRule rule, PieceShape shape, double gain, double[] projection)
    : PieceBatch<TDim>(rule, shape, components: 1, rule.Element.NodeCount, resultRows: 3)
    where TDim : struct, IDimension
{
    private readonly int nodes = rule.Element.NodeCount;

    /// <summary>A result of the last integration.</summary>
    public Squares this[int piece] => new(results[piece], results[capacity + piece]);

    /// <summary>The part of ∫ |∇e|² that is no polynomial of degree p: it tells how well the lowest rule does.</summary>
    public double Roughness(int piece) => results[2 * capacity + piece];

    /// <summary>Fills the empty batch with whole straight cells of a function.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Fill(LagrangeFunction function, int start, int end, LocalFormula formula, Point home)
    {
        (Mesh mesh, nint row, nint perCell) = (function.Mesh, capacity, nodes);
        Debug.Assert(Count == 0 && start >= 0 && end - start <= capacity && end <= mesh.CellCount);
        Debug.Assert(function.Space.Element == rule.Element && function.NodalValues.Length == function.Space.NodeCount);
        Start(formula, home, null);
        fixed (int* table = function.Space.Numbering.CellNodes)
        fixed (double* values = function.NodalValues)
        {
            int* first = table + (start * perCell), last = table + (end * perCell);
            double* column = inputs;
            for (int* cell = first; cell < last; cell += perCell, column++)
            {
                double atFirst = *column = values[*cell];
                for (nint node = 1; node < perCell; node++)
                {
                    column[node * row] = values[cell[node]] - atFirst;
                }
            }

            (Point[] coarse, int[] anchors) = (mesh.Coarse.Points, mesh.Anchors);
            VertexPlaces<TDim> places = mesh.Places<TDim>();
            column = geometry;
            for (int* cell = first; cell < last; cell += perCell, column++)
            {
                Point origin = coarse[anchors[*cell]], corner = places.From(*cell, origin);
                Put(column, row, origin - home + corner);
                Put(column + D * row, row, places.From(cell[1], origin) - corner);
                Put(column + 2 * D * row, row, places.From(cell[2], origin) - corner);
                if (D == 3)
                {
                    Put(column + 3 * D * row, row, places.From(cell[3], origin) - corner);
                }
            }
        }

        Count = end - start;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void SetInputs(in Piece piece, ReadOnlySpan<double> fields)
    {
        inputs[Count] = fields[nodes] + fields[0];
        for (int node = 1; node < nodes; node++)
        {
            inputs[node * capacity + Count] = fields[node] - fields[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run(int pieces)
    {
        var kernel = new Kernel(this, pieces);
        Lanes.Run(ref kernel);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Run<T>(int pieces)
        where T : unmanaged, ILanes<T>
    {
        int plane = pieces * rule.Points.Count / T.Count, row = capacity / T.Count;
        if (Interpolates)
        {
            Interpolate<T>(pieces);
        }

        Locate<T>(pieces);
        Sample(Formula, 0, pieces);
        if (gain != 1)
        {
            Amplify(pieces);
        }

        T* inverse = stackalloc T[20];
        for (int group = 0; group < pieces / T.Count; group++)
        {
            if (IsCurved)
            {
                Sum<T, Curved>(group, plane, inverse);
            }
            else
            {
                Invert((T*)geometry + D * row + group, row, inverse);
                Sum<T, Straight>(group, plane, inverse);
            }

            if (projection.Length > 0)
            {
                FindRoughness(group, plane, IsCurved ? 1 : inverse[10]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Amplify(int pieces)
    {
        for (int i = 0; i < (D + 1) * pieces * rule.Points.Count; i++)
        {
            samples[i] *= gain;
        }

        for (int i = 0; i < nodes * pieces; i++)
        {
            inputs[i / pieces * capacity + i % pieces] *= gain;
        }
    }

    /// <summary>
    /// Sums the squared errors of one group, and leaves the scaled error of the gradient in place of the gradient.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Sum<T, TShape>(int group, nint plane, T* inverse)
        where T : unmanaged, ILanes<T>
        where TShape : struct
    {
        nint row = capacity / T.Count;
        T* values = (T*)inputs + group, last = values + nodes * row, u = (T*)samples + group * rule.Points.Count;
        T valueSum = 0, gradientSum = 0, extent = inverse[9];
        fixed (double* table = rule.Basis)
        {
            double* basis = table;
            foreach (double weight in rule.Points.Weights)
            {
                T value = 0, a = 0, b = 0, c = 0, root = 1;
                if (typeof(TShape) == typeof(Curved))
                {
                    // The measure differs from point to point, so the errors carry its root.
                    Invert((T*)tangents + (u - (T*)samples), (int)plane, inverse);
                    (extent, root) = (inverse[9], T.Sqrt(inverse[10]));
                }

                for (T* node = values + row; node < last; node += row, basis += D + 1)
                {
                    value = T.MultiplyAdd(basis[0], *node, value);
                    a = T.MultiplyAdd(basis[1], *node, a);
                    b = T.MultiplyAdd(basis[2], *node, b);
                    c = D == 2 ? c : T.MultiplyAdd(basis[3], *node, c);
                }

                T square = 0, error = *u - *values - value;
                error = typeof(TShape) == typeof(Curved) ? error * root * extent : error;
                for (int axis = 0; axis < TDim.Value; axis++)
                {
                    T slope = T.MultiplyAdd(a, inverse[axis], b * inverse[D + axis]);
                    slope = extent * u[(axis + 1) * plane] - (D == 2 ? slope : T.MultiplyAdd(c, inverse[6 + axis], slope));
                    u[(axis + 1) * plane] = slope = typeof(TShape) == typeof(Curved) ? root * slope : slope;
                    square = T.MultiplyAdd(slope, slope, square);
                }

                valueSum = T.MultiplyAdd(weight * error, error, valueSum);
                gradientSum = T.MultiplyAdd(weight, square, gradientSum);
                u++;
            }
        }

        ((T*)results)[group] = typeof(TShape) == typeof(Curved) ? valueSum : valueSum * inverse[10] * extent * extent;
        ((T*)results)[row + group] = typeof(TShape) == typeof(Curved) ? gradientSum : gradientSum * inverse[10];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindRoughness<T>(int group, nint plane, T measure)
        where T : unmanaged, ILanes<T>
    {
        int count = rule.Points.Count, row = capacity / T.Count;
        Debug.Assert(projection.Length % count == 0);
        T* errors = (T*)samples + group * count + plane;
        T smooth = 0;
        fixed (double* table = projection)
        {
            for (double* weights = table, last = table + projection.Length; weights < last; weights += count)
            {
                T a = 0, b = 0, c = 0;
                for (nint point = 0; point < count; point++)
                {
                    a = T.MultiplyAdd(weights[point], errors[point], a);
                    b = T.MultiplyAdd(weights[point], errors[plane + point], b);
                    c = D == 2 ? c : T.MultiplyAdd(weights[point], errors[2 * plane + point], c);
                }

                smooth += a * a + b * b + c * c;
            }
        }

        ((T*)results)[2 * row + group] = T.Abs(((T*)results)[row + group] - smooth * measure);
    }

    private struct Straight;

    private struct Curved;

    private readonly struct Kernel(ErrorBatch<TDim> batch, int pieces) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run<T>()
            where T : unmanaged, ILanes<T> => batch.Run<T>(pieces);
    }
}
