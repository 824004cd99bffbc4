using System.Diagnostics;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Reads and writes single lanes.</summary>
internal static unsafe class Lane
{
    [MethodImpl(Lanes.Inline)]
    public static ref double At<T>(T* lanes, int lane)
        where T : unmanaged, ILanes<T>
    {
        Debug.Assert((uint)lane < (uint)T.Count);
        return ref ((double*)lanes)[lane];
    }

    [MethodImpl(Lanes.Inline)]
    public static bool IsSet<T>(T* mask, int lane)
        where T : unmanaged, ILanes<T> => double.IsNegative(At(mask, lane));

    [MethodImpl(Lanes.Inline)]
    public static void Set<T>(T* mask, int lane, bool isSet = true)
        where T : unmanaged, ILanes<T> => At(mask, lane) = BitConverter.Int64BitsToDouble(isSet ? -1 : 0);

    /// <summary>The point whose coordinates are in three vectors.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Point PointAt<T>(T* coordinates, int lane)
        where T : unmanaged, ILanes<T> => new(At(coordinates, lane), At(coordinates + 1, lane), At(coordinates + 2, lane));

    [MethodImpl(Lanes.Inline)]
    public static void Put<T>(T* coordinates, int lane, in Point point)
        where T : unmanaged, ILanes<T>
    {
        At(coordinates, lane) = point.X;
        At(coordinates + 1, lane) = point.Y;
        At(coordinates + 2, lane) = point.Z;
    }
}
