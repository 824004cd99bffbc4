using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// Patches as a singular point or its axis sees them. Lengths are in units of the distance of a patch's centre.
/// </summary>
internal sealed unsafe class Bearing<T>
    where T : unmanaged, ILanes<T>
{
    private readonly PatchLanes<T> patches;

    public Bearing(PatchLanes<T> patches)
    {
        this.patches = patches;
        Unit = patches.Arena.Take(3);
        Edges = patches.Arena.Take(9);
        Along = patches.Arena.Take(3);
    }

    /// <summary>Whether the numbers are those of the present patches and part.</summary>
    public bool IsKnown { get; set; }

    /// <summary>The direction of the centre.</summary>
    public T* Unit { get; }

    /// <summary>Three coordinates for each edge from the first corner.</summary>
    public T* Edges { get; }

    /// <summary>Each edge's component along <see cref="Unit"/>.</summary>
    public T* Along { get; }

    public T Distance { get; private set; }

    /// <summary>No point is nearer. It is 0 where a patch may touch, or rounding leaves its place in doubt.</summary>
    public T Nearest { get; private set; }

    public T Farthest { get; private set; }

    /// <summary>The radius of the patch.</summary>
    public T Radius { get; private set; }

    /// <summary>How far the centre may be off.</summary>
    public T CenterError { get; private set; }

    /// <summary>The sum of the sizes of the edges' coordinates.</summary>
    public T EdgeSize { get; private set; }

    /// <summary>How far those may be off in all.</summary>
    public T EdgeError { get; private set; }

    [MethodImpl(Lanes.Compiled)]
    public Bearing<T> FromCenter()
    {
        for (int i = 0; i < 9; i++)
        {
            Unit[i % 3] = patches.Center[i % 3];
            Edges[i] = patches.Edges[i];
        }

        return Measure(1);
    }

    /// <summary>The coordinates are along the frame's meridian, and across it.</summary>
    [MethodImpl(Lanes.Compiled)]
    public Bearing<T> FromAxis(TermFrame frame)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Point direction = axis < 2 ? frame.Axis(axis) : default;
            Unit[axis] = PatchLanes<T>.Dot(patches.Center, direction);
            for (int edge = 0; edge < 9; edge += 3)
            {
                Edges[edge + axis] = PatchLanes<T>.Dot(patches.Edges + edge, direction);
            }
        }

        return Measure(4);
    }

    [MethodImpl(Lanes.Compiled)]
    private Bearing<T> Measure(double errorGrowth)
    {
        // Scaling keeps the squares from underflow and overflow.
        T largest = T.MaxNative(T.Abs(Unit[0]), T.MaxNative(T.Abs(Unit[1]), T.Abs(Unit[2]))), scale = 1 / largest, size = 0;
        T x = scale * Unit[0], y = scale * Unit[1], z = scale * Unit[2];
        Distance = largest * T.Sqrt((x * x) + (y * y) + (z * z));
        scale = 1 / Distance;
        for (int axis = 0; axis < 3; axis++)
        {
            Unit[axis] *= scale;
        }

        for (int edge = 0; edge < patches.Dimension; edge++)
        {
            T along = 0;
            for (int axis = 0; axis < 3; axis++)
            {
                size += T.Abs(Edges[(3 * edge) + axis] *= scale);
                along = T.MultiplyAdd(Edges[(3 * edge) + axis], Unit[axis], along);
            }

            Along[edge] = along;
        }

        Radius = scale * patches.Radius;
        EdgeSize = size;
        CenterError = T.MultiplyAdd(errorGrowth * scale, patches.CenterError, 8 * Interval.Ulp);
        EdgeError = T.MultiplyAdd(errorGrowth * scale, patches.EdgeError, 8 * Interval.Ulp * size);
        FindDistances();
        IsKnown = true;
        return this;
    }

    [MethodImpl(Lanes.Compiled)]
    private void FindDistances()
    {
        T x = Unit[0], y = Unit[1], z = Unit[2];
        for (int edge = 0; edge < patches.Dimension; edge++)
        {
            T weight = -Patch.CenterWeights(patches.Dimension)[edge + 1];
            x = T.MultiplyAdd(weight, Edges[3 * edge], x);
            y = T.MultiplyAdd(weight, Edges[(3 * edge) + 1], y);
            z = T.MultiplyAdd(weight, Edges[(3 * edge) + 2], z);
        }

        T first = (x * Unit[0]) + (y * Unit[1]) + (z * Unit[2]), back = 0, square = (x * x) + (y * y) + (z * z);
        for (int edge = 0; edge < patches.Dimension; edge++)
        {
            T a = x + Edges[3 * edge], b = y + Edges[(3 * edge) + 1], c = z + Edges[(3 * edge) + 2];
            square = T.MaxNative(square, (a * a) + (b * b) + (c * c));
            back = T.MinNative(back, Along[edge]);
        }

        T margin = 4 * (CenterError + EdgeError), nearest = first + back - margin;
        Nearest = (nearest > 0) & (CenterError < 1e-5) & nearest;
        Farthest = T.Sqrt(square) + margin;
    }
}
