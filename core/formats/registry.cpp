#include "core/formats/dataset/dataset_reader.h"
#include "core/formats/elan/annotation_reader.h"
#include "core/formats/matlab/matlab_reader.h"
#include "core/formats/text/delimited_reader.h"
#include "core/formats/workbook/workbook_reader.h"

namespace fogscope {

Readers coreReaders()
{
    return {delimitedReader(), workbookReader(), matlabReader(), annotationReader(), datasetReader()};
}

} // namespace fogscope
