using System.Diagnostics;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// ∫ F·∇φ + s φ on each piece, for each component and each function φ of the piece's own nodal basis. A piece's slot is its cell,
/// and its input the scalar that takes ∇u to F.
/// </summary>
internal sealed unsafe class LoadBatch<TDim>(PieceRule rule, MeshFormulas formulas, Flux flux)
    : PieceBatch<TDim>(
        rule, Piece.ShapeOn(formulas.Mesh), formulas.Components.Length, 1, formulas.Components.Length * rule.Element.NodeCount)
    where TDim : struct, IDimension
{
    private readonly MeshFormulas[] components = formulas.Components;

    // The pieces whose flux is no scalar times ∇u, and room for the points of one.
    private readonly List<(int Piece, int Cell)> general = [];
    private readonly Point[] positions = new Point[rule.Points.Count];
    private readonly Point[] gradients = new Point[rule.Points.Count * formulas.Components.Length];
    private readonly double[] values = new double[rule.Points.Count * formulas.Components.Length];
    private int root;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Takes(in Piece piece)
    {
        for (int i = 1; i < components.Length && Count > 0; i++)
        {
            if (components[i][piece.Root] != components[i][root])
            {
                return false;
            }
        }

        return base.Takes(piece);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void SetInputs(in Piece piece, ReadOnlySpan<double> fields)
    {
        bool isScalar = flux.IsScalar(piece.Slot);
        (root, inputs[Count]) = (piece.Root, isScalar ? flux.Stiffness(piece.Slot) : 1);
        if (!isScalar)
        {
            general.Add((Count, piece.Slot));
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
        int length = pieces * rule.Points.Count, row = capacity / T.Count;
        Locate<T>(pieces);
        for (int component = 0; component < components.Length; component++)
        {
            Sample(components[component][root], component, pieces);
        }

        ApplyFlux(T.Count, length);
        T* inverse = stackalloc T[20];
        for (int group = 0; group < pieces / T.Count; group++)
        {
            Invert((T*)geometry + D * row + group, row, inverse);
            Weigh(group, length / T.Count, inverse);
            for (int component = 0; component < components.Length; component++)
            {
                Sum<T>(group, component, length / T.Count);
            }
        }
    }

    /// <summary>Leaves s in place of u, and F over the input in place of ∇u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ApplyFlux(int lanes, int length)
    {
        int count = rule.Points.Count, m = components.Length;
        foreach ((int piece, int cell) in general)
        {
            Debug.Assert(piece * count < length);
            int first = piece / lanes * count * lanes + piece % lanes;
            for (int point = 0; point < count; point++)
            {
                positions[point] = Home + Read(points + first + point * lanes, length);
                for (int component = 0; component < m; component++)
                {
                    double* u = samples + component * (D + 1) * length + first + point * lanes;
                    (values[point * m + component], gradients[point * m + component]) = (*u, Read(u + length, length));
                }
            }

            flux.Apply(cell, positions, values, gradients);
            for (int i = 0; i < values.Length; i++)
            {
                double* u = samples + i % m * (D + 1) * length + first + i / m * lanes;
                (u[0], u[length], u[2 * length]) = (values[i], gradients[i].X, gradients[i].Y);
                u[D * length] = D == 2 ? gradients[i].Y : gradients[i].Z;
            }
        }

        for (int piece = 0, next = 0; piece < length / count && general.Count > 0; piece++)
        {
            bool isGeneral = next < general.Count && general[next].Piece == piece;
            next += isGeneral ? 1 : 0;
            for (int i = 0; i < values.Length && !isGeneral; i++)
            {
                samples[i % m * (D + 1) * length + (piece / lanes * count + i / m) * lanes + piece % lanes] = 0;
            }
        }

        for (int component = 0; component < m && general.Count == 0; component++)
        {
            new Span<double>(samples + component * (D + 1) * length, length).Clear();
        }

        general.Clear();
    }

    private static Point Read(double* x, int plane) => new(x[0], x[plane], D == 2 ? 0 : x[2 * plane]);

    /// <summary>Turns s and F into what multiplies a basis function, and its slopes along the edges, at each point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Weigh<T>(int group, int plane, T* inverse)
        where T : unmanaged, ILanes<T>
    {
        (int at, T scalar, bool isCurved) = (group * rule.Points.Count, ((T*)inputs)[group], IsCurved);
        foreach (double weight in rule.Points.Weights)
        {
            if (isCurved)
            {
                Invert((T*)tangents + at, plane, inverse);
            }

            T measure = weight * inverse[10] * inverse[9], factor = scalar * measure;
            for (T* u = (T*)samples + at++, last = u + components.Length * (D + 1) * plane; u < last; u += (D + 1) * plane)
            {
                T x = factor * u[plane], y = factor * u[2 * plane], z = D == 2 ? 0 : factor * u[3 * plane];
                *u *= measure * inverse[9];
                for (int edge = 0; edge < TDim.Value; edge++)
                {
                    T along = T.MultiplyAdd(x, inverse[edge * D], y * inverse[edge * D + 1]);
                    u[(edge + 1) * plane] = D == 2 ? along : T.MultiplyAdd(z, inverse[edge * D + 2], along);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Sum<T>(int group, int component, nint plane)
        where T : unmanaged, ILanes<T>
    {
        int count = rule.Points.Count, nodes = rule.Element.NodeCount, row = capacity / T.Count;
        T* first = (T*)samples + component * (D + 1) * plane + group * count;
        T* load = (T*)results + component * nodes * row + group;

        // The basis functions add up to 1, so the first has what the others leave.
        T rest = 0;
        for (T* u = first; u < first + count; u++)
        {
            rest += *u;
        }

        fixed (double* table = rule.Basis)
        {
            for (int node = 1; node < nodes; node++)
            {
                T a = 0, b = 0;
                double* basis = table + (node - 1) * (D + 1);
                for (T* u = first; u < first + count; u++, basis += (nodes - 1) * (D + 1))
                {
                    a = T.MultiplyAdd(basis[0], u[0], T.MultiplyAdd(basis[1], u[plane], a));
                    b = T.MultiplyAdd(basis[2], u[2 * plane], D == 2 ? b : T.MultiplyAdd(basis[3], u[3 * plane], b));
                }

                rest -= load[node * row] = a + b;
            }
        }

        *load = rest;

        // Shows a later component that is not finite in the first row.
        ((T*)results)[group] += 0 * rest;
    }

    private readonly struct Kernel(LoadBatch<TDim> batch, int pieces) : ILaneKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run<T>()
            where T : unmanaged, ILanes<T> => batch.Run<T>(pieces);
    }
}
