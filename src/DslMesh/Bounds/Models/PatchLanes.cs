using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>The geometry of one patch in each lane. A point takes three vectors, of which the third is 0 in the plane.</summary>
internal sealed unsafe class PatchLanes<T>
    where T : unmanaged, ILanes<T>
{
    private readonly T* origins, corners, weights, sides;

    public PatchLanes(int dimension)
    {
        Dimension = dimension;
        origins = Arena.Take(3);
        corners = Arena.Take(12);
        weights = Arena.Take(4);
        sides = Arena.Take(9);
        Places = Arena.Take(12);
        Edges = Arena.Take(9);
        Center = Arena.Take(3);
        HasInnerBreak = Arena.Take(1);
    }

    public LaneArena<T> Arena { get; } = new();

    public int Dimension { get; }

    /// <summary>The <see cref="Patch.Corners"/>.</summary>
    public T* Places { get; }

    /// <summary>The mask of the cells in which pieces of u meet.</summary>
    public T* HasInnerBreak { get; }

    /// <summary>The edges from the first corner.</summary>
    public T* Edges { get; }

    /// <summary>How far the coordinates of the edges may be off in all, with room for a few more roundings.</summary>
    public T EdgeError { get; private set; }

    /// <summary>No point is farther from the centre.</summary>
    public T Radius { get; private set; }

    /// <summary>The centre, from the point of the last <see cref="MeasureFrom"/>.</summary>
    public T* Center { get; }

    /// <summary>How far that may be off, with room for a few more roundings.</summary>
    public T CenterError { get; private set; }

    [MethodImpl(Lanes.Inline)]
    public static T Dot(T* vector, in Point direction) =>
        T.MultiplyAdd(vector[0], direction.X, T.MultiplyAdd(vector[1], direction.Y, vector[2] * direction.Z));

    [MethodImpl(Lanes.Inline)]
    public void SetCell(int lane, in Point origin, in Simplex cell, bool hasInnerBreak)
    {
        Lane.Put(origins, lane, origin);
        for (int corner = 0; corner <= Dimension; corner++)
        {
            Lane.Put(corners + (3 * corner), lane, cell[corner]);
        }

        Lane.Set(HasInnerBreak, lane, hasInnerBreak);
    }

    [MethodImpl(Lanes.Inline)]
    public void SetPatch(int lane, in Simplex places)
    {
        for (int corner = 0; corner <= Dimension; corner++)
        {
            Lane.Put(Places + (3 * corner), lane, places[corner]);
        }
    }

    /// <summary>The patch of a lane, and the corners of its cell from a point.</summary>
    public (Patch Patch, Simplex Cell) In(int lane, Point point)
    {
        Simplex places = default, cell = default;
        for (int corner = 0; corner <= Dimension; corner++)
        {
            places[corner] = Lane.PointAt(Places + (3 * corner), lane);
            cell[corner] = Lane.PointAt(origins, lane) - point + Lane.PointAt(corners + (3 * corner), lane);
        }

        return (new(places, Dimension), cell);
    }

    /// <summary>The barycentric coordinate of the centre in its cell, which is exact.</summary>
    [MethodImpl(Lanes.Inline)]
    public T CenterWeight(int corner) => weights[corner];

    /// <summary>Follows the setting of the cells and the patches.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Prepare()
    {
        ReadOnlySpan<double> center = Patch.CenterWeights(Dimension);
        T size = 0, extent = 0;
        weights[0] = 1;
        for (int side = 0; side < Dimension; side++)
        {
            T weight = 0;
            for (int corner = 0; corner <= Dimension; corner++)
            {
                weight = T.MultiplyAdd(center[corner], Places[(3 * corner) + side], weight);
            }

            weights[0] -= weights[side + 1] = weight;
            for (int axis = 0; axis < Dimension; axis++)
            {
                sides[(3 * side) + axis] = corners[(3 * side) + 3 + axis] - corners[axis];
            }
        }

        for (int edge = 0; edge < 3 * Dimension; edge += 3)
        {
            for (int axis = 0; axis < Dimension; axis++)
            {
                T sum = 0;
                for (int side = 0; side < Dimension; side++)
                {
                    T part = (Places[edge + 3 + side] - Places[side]) * sides[(3 * side) + axis];
                    sum += part;
                    size += T.Abs(part);
                }

                extent = T.MaxNative(extent, T.Abs(Edges[edge + axis] = sum));
            }
        }

        EdgeError = 8 * Interval.Ulp * size;
        Radius = Outward.Size(T.MultiplyAdd(extent, Farthest(1 / extent), 3 * EdgeError));
    }

    /// <summary>Finds <see cref="Center"/>. A corner at the point costs no digits.</summary>
    /// <returns>Whether some patch may come within the reach.</returns>
    [MethodImpl(Lanes.Compiled)]
    public bool MeasureFrom(Point point, double reach)
    {
        T size = 0, square = 0;
        for (int axis = 0; axis < Dimension; axis++)
        {
            T shift = origins[axis] - point[axis], sum = 0;
            for (int corner = 0; corner <= Dimension; corner++)
            {
                T part = weights[corner] * (shift + corners[(3 * corner) + axis]);
                sum += part;
                size += T.Abs(part);
            }

            Center[axis] = sum;
        }

        CenterError = T.MultiplyAdd(8 * Interval.Ulp, size, Outward.Floor);
        T scale = 1 / (reach + Radius + CenterError);
        for (int axis = 0; axis < Dimension; axis++)
        {
            square = T.MultiplyAdd(scale * Center[axis], scale * Center[axis], square);
        }

        return !T.All(square > 1.000001);
    }

    /// <summary>The largest distance from the centre to a corner, times a scale that keeps its square in range.</summary>
    [MethodImpl(Lanes.Compiled)]
    private T Farthest(T scale)
    {
        T x = 0, y = 0, z = 0;
        for (int edge = 0; edge < Dimension; edge++)
        {
            T weight = Patch.CenterWeights(Dimension)[edge + 1] * scale;
            x = T.MultiplyAdd(weight, Edges[3 * edge], x);
            y = T.MultiplyAdd(weight, Edges[(3 * edge) + 1], y);
            z = T.MultiplyAdd(weight, Edges[(3 * edge) + 2], z);
        }

        T square = (x * x) + (y * y) + (z * z);
        for (T* edge = Edges; edge < Edges + (3 * Dimension); edge += 3)
        {
            T a = (scale * edge[0]) - x, b = (scale * edge[1]) - y, c = (scale * edge[2]) - z;
            square = T.MaxNative(square, (a * a) + (b * b) + (c * c));
        }

        return T.Sqrt(square);
    }
}
