using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

// The map on a batch of points, in vector lanes.
internal sealed partial class CellMap
{
    private readonly ref struct Kernel(
        CellMap map, Point origin, Span<double> x, Span<double> y, Span<double> z, Span<double> matrices,
        Span<double> determinants) : ILaneKernel
    {
        /// <summary>The four corners, and one that stands for those that a bulge does not have.</summary>
        private const int Slots = PlacedBulge.None + 1;

        private readonly Span<double> x = x, y = y, z = z, matrices = matrices, determinants = determinants;

        [SkipLocalsInit]
        [MethodImpl(Lanes.Compiled)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            Span<T> at = stackalloc T[Slots], places = stackalloc T[3], slopes = stackalloc T[3 * Slots];
            (Point shift, int d) = (map.Shift(origin, out int nearest), map.Dimension);
            at[PlacedBulge.None] = 1;
            for (int first = 0; first < x.Length; first += T.Count)
            {
                T a = places[0] = Lanes.Load<T>(x, first), b = places[1] = Lanes.Load<T>(y, first);
                T c = places[2] = d == 2 ? default : Lanes.Load<T>(z, first);
                for (int corner = 0; corner <= d; corner++)
                {
                    ref readonly Point gradient = ref map.gradients[corner];
                    at[corner] = T.MultiplyAdd(a + shift.X, gradient.X, T.MultiplyAdd(
                        b + shift.Y, gradient.Y, (c + shift.Z) * gradient.Z)) + (corner == nearest ? 1.0 : 0.0);
                }

                if (matrices.IsEmpty)
                {
                    AddSteps(at, places[..d]);
                }
                else
                {
                    if (map.Degree == 2)
                    {
                        AddParabolas(at, places, slopes);
                    }
                    else
                    {
                        AddSteps(at, places[..d], slopes);
                        ToJacobian(slopes);
                    }

                    StoreMatrices(slopes, first);
                }

                Lanes.Store(places[0], x, first);
                Lanes.Store(places[1], y, first);
                if (d == 3)
                {
                    Lanes.Store(places[2], z, first);
                }
            }
        }

        [MethodImpl(Lanes.Compiled)]
        private void AddSteps<T>(Span<T> at, Span<T> places)
            where T : unmanaged, ILanes<T>
        {
            foreach (ref readonly PlacedBulge placed in map.bulges.AsSpan())
            {
                T product = Bulge.Variables(at[placed.A], at[placed.B], at[placed.C], at[placed.D], out T s, out T t, out T u);
                for (int axis = 0; axis < places.Length; axis++)
                {
                    places[axis] = T.MultiplyAdd(product, placed.Bulge.Factor(axis, s, t, u), places[axis]);
                }
            }
        }

        /// <summary>Also gives the derivatives of each component by each barycentric coordinate.</summary>
        [MethodImpl(Lanes.Compiled)]
        private void AddSteps<T>(Span<T> at, Span<T> places, Span<T> slopes)
            where T : unmanaged, ILanes<T>
        {
            for (int row = 0; row < places.Length * Slots; row += Slots)
            {
                slopes[row] = slopes[row + 1] = slopes[row + 2] = slopes[row + 3] = slopes[row + 4] = 0;
            }

            foreach (ref readonly PlacedBulge placed in map.bulges.AsSpan())
            {
                T a = at[placed.A], b = at[placed.B], c = at[placed.C], d = at[placed.D];
                T product = Bulge.Variables(a, b, c, d, out T s, out T t, out T u);
                for (int axis = 0, row = 0; axis < places.Length; axis++, row += Slots)
                {
                    T value = placed.Bulge.Factor(axis, s, t, u, out T byS, out T byT, out T byU);
                    T third = byU * (-1.0 / 3), shared = T.MultiplyAdd(byT, -0.5, third), ab = a * b * value, cd = c * d * value;
                    places[axis] = T.MultiplyAdd(product, value, places[axis]);
                    slopes[row + placed.A] += T.MultiplyAdd(product, shared - byS, b * cd);
                    slopes[row + placed.B] += T.MultiplyAdd(product, shared + byS, a * cd);
                    slopes[row + placed.C] += T.MultiplyAdd(product, byT + third, d * ab);
                    slopes[row + placed.D] += T.MultiplyAdd(product, byU, c * ab);
                }
            }
        }

        /// <summary>The same, and at once the Jacobian, where only edges of order 2 are bent, as in most files.</summary>
        [MethodImpl(Lanes.Compiled)]
        private void AddParabolas<T>(Span<T> at, Span<T> places, Span<T> jacobian)
            where T : unmanaged, ILanes<T>
        {
            for (int axis = 0, d = map.Dimension; axis < d; axis++)
            {
                T place = places[axis], byX = axis == 0 ? 1 : 0, byY = axis == 1 ? 1 : 0, byZ = axis == 2 ? 1 : 0;
                foreach (ref readonly PlacedBulge placed in map.bulges.AsSpan())
                {
                    ref readonly Point ofA = ref map.gradients[placed.A], ofB = ref map.gradients[placed.B];
                    T height = placed.Bulge.Leading(axis), a = height * at[placed.A], b = height * at[placed.B];
                    place = T.MultiplyAdd(a, at[placed.B], place);
                    byX = T.MultiplyAdd(a, ofB.X, T.MultiplyAdd(b, ofA.X, byX));
                    byY = T.MultiplyAdd(a, ofB.Y, T.MultiplyAdd(b, ofA.Y, byY));
                    byZ = T.MultiplyAdd(a, ofB.Z, T.MultiplyAdd(b, ofA.Z, byZ));
                }

                places[axis] = place;
                jacobian[d * axis] = byX;
                jacobian[d * axis + 1] = byY;
                jacobian[d * axis + 2] = byZ;
            }
        }

        [MethodImpl(Lanes.Compiled)]
        private void ToJacobian<T>(Span<T> slopes)
            where T : unmanaged, ILanes<T>
        {
            // Each row's slopes give way to its three entries.
            int d = map.Dimension;
            for (int axis = 0; axis < d; axis++)
            {
                T a = default, b = default, c = default;
                for (int corner = 0; corner <= d; corner++)
                {
                    ref readonly Point gradient = ref map.gradients[corner];
                    T slope = slopes[axis * Slots + corner];
                    a = T.MultiplyAdd(slope, gradient.X, a);
                    b = T.MultiplyAdd(slope, gradient.Y, b);
                    c = T.MultiplyAdd(slope, gradient.Z, c);
                }

                slopes[d * axis] = a;
                slopes[d * axis + 1] = b;
                slopes[d * axis + 2] = c;
                slopes[d * axis + axis] += 1;
            }
        }

        [MethodImpl(Lanes.Compiled)]
        private void StoreMatrices<T>(Span<T> jacobian, int first)
            where T : unmanaged, ILanes<T>
        {
            (int d, int count) = (map.Dimension, x.Length);
            T scale = 1;
            if (!determinants.IsEmpty)
            {
                T determinant = d == 2 ? ToCofactors2(jacobian) : ToCofactors3(jacobian);
                Lanes.Store(determinant, determinants[..count], first);
                scale /= determinant;
            }

            if (count - first >= T.Count)
            {
                // The call for a last part would have the JIT spill the vectors of this loop.
                ref double to = ref matrices[..(d * d * count)][first];
                foreach (T entry in jacobian[..(d * d)])
                {
                    Unsafe.As<double, T>(ref to) = scale * entry;
                    to = ref Unsafe.Add(ref to, count);
                }

                return;
            }

            for (int entry = 0; entry < d * d; entry++)
            {
                Lanes.Store(scale * jacobian[entry], matrices.Slice(entry * count, count), first);
            }
        }

        [MethodImpl(Lanes.Inline)]
        private static T ToCofactors2<T>(Span<T> m)
            where T : unmanaged, ILanes<T>
        {
            T a = m[0], b = m[1], c = m[2], d = m[3];
            m[0] = d;
            m[1] = -c;
            m[2] = -b;
            m[3] = a;
            return a * d - b * c;
        }

        [MethodImpl(Lanes.Compiled)]
        private static T ToCofactors3<T>(Span<T> m)
            where T : unmanaged, ILanes<T>
        {
            T a = m[0], b = m[1], c = m[2], d = m[3], e = m[4], f = m[5], g = m[6], h = m[7], i = m[8];
            m[0] = e * i - f * h;
            m[1] = f * g - d * i;
            m[2] = d * h - e * g;
            m[3] = c * h - b * i;
            m[4] = a * i - c * g;
            m[5] = b * g - a * h;
            m[6] = b * f - c * e;
            m[7] = c * d - a * f;
            m[8] = a * e - b * d;
            return a * m[0] + b * m[1] + c * m[2];
        }
    }
}
